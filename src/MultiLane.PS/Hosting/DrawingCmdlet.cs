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

    private protected PlotInput Input => field ??= new();

    private protected abstract void Draw();

    private protected override void Process() => items.AddRange(InputObject);

    private protected override void End()
    {
        var text = new PipedText(items);
        foreach (var item in items)
        {
            if (MyInvocation.ExpectingInput)
            {
                TryItem(item, () => Input.Add(Typed(item, text)));
            }
            else
            {
                Input.Add(Typed(item, text));
            }
        }

        WarnOnce(text.Doubt);
        if (Input.IsEmpty)
        {
            throw InputException.Of(
                "NoData",
                $"Nothing came down the pipeline, so '{Path}' is not written. Check the command before this one."
            );
        }

        Draw();
    }

    private static object Typed(PSObject item, PipedText text)
    {
        if (item.BaseObject is SimulationResult or (Row and not SummaryRow))
        {
            return item.BaseObject;
        }

        return Revive(item, text)
            ?? throw PipelineRows.Unexpected(
                item,
                "a Result (-Output Result) made in this session, a road, or rows other than a Summary"
            );
    }

    /// <summary>The first type whose telling properties the item has.</summary>
    private static object? Revive(PSObject item, PipedText text) =>
        (object?)RoadConverter.Revive(item)
        ?? item.AsLaneRow(text)
        ?? item.AsDetectorRow(text)
        ?? (object?)item.As<VehicleRow>(text, "Time", "Id", "Lane", "Position")
        ?? item.As<CellRow>(text, "Time", "Lane", "Position", "Density", "Speed")
        ?? item.AsClosureWindow(text)
        ?? (object?)item.As<DetectorEstimate>(text, "Time", "Detector", "MeasuredSpeed")
        ?? item.As<ComparisonRow>(text, "Time", "MacroDensity")
        ?? item.AsSpeedLawFit(text)
        ?? (object?)item.As<TravelTimeRow>(text, "Time", "TravelTime")
        ?? item.AsDemandRow(text);
}
