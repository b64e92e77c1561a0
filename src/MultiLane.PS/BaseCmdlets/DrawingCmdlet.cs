namespace MultiLane.PS;

/// <summary>
/// A command that gathers results and rows from the pipeline, and writes one picture or page of them.
/// </summary>
public abstract class DrawingCmdlet : ExportCmdlet
{
    private readonly List<PSObject> items = [];

    private protected DrawingCmdlet() { }

    /// <summary>The results, roads or rows to draw.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The heading.</summary>
    [Parameter]
    public string? Title { get; set; }

    private protected IReadOnlyList<PSObject> Items => items;
    private protected PlotInput Input => field ??= new() { Context = Context };

    /// <summary>What the command takes, in words.</summary>
    private protected abstract string Wanted { get; }

    /// <summary>Whether the command can use an item, beside the others that came.</summary>
    private protected abstract bool Accepts(object item, IReadOnlyList<object> all);

    private protected abstract void Draw();

    private protected override void Process() => items.AddRange(InputObject);

    private protected override void End()
    {
        if (items.Count == 0)
        {
            throw InputException.Of(
                "NoData",
                $"Nothing came down the pipeline, so '{Path}' is not written. Check the command before this one."
            );
        }

        var drawn = new DrawnItems(items, Accepts);
        if (drawn.Failure(Wanted) is { } failure)
        {
            if (drawn.Usable.Count == 0 || !MyInvocation.ExpectingInput)
            {
                throw failure;
            }

            WriteError(ErrorRecords.For(failure, drawn.FirstUnusable)!);
            Input.Warnings.Add(PipelineWarnings.ItemsLeftOut(drawn.UnusableCount, items.Count));
        }

        drawn.Usable.ForEach(Input.Add);
        Warn(drawn.Warnings);
        Input.Warnings.AddRange(drawn.Warnings);
        if (Input.Road is { } road)
        {
            WarnOfTypos(road);
        }

        Draw();
    }
}
