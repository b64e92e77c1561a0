namespace MultiLane.PS;

/// <summary>
/// A command that gathers results and rows from the pipeline, and writes one picture or page of them.
/// </summary>
public abstract class DrawingCmdlet : ExportCmdlet
{
    private protected DrawingCmdlet() { }

    /// <summary>The results, roads or rows to draw.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>The heading.</summary>
    [Parameter]
    public string? Title { get; set; }

    private protected PlotInput Input => field ??= new();

    private protected abstract void Draw();

    private protected override void Process()
    {
        foreach (var item in InputObject)
        {
            Input.Add(Typed(item));
        }
    }

    private protected override void End()
    {
        if (Input.IsEmpty)
        {
            throw InputException.Of(
                "NoData",
                $"Nothing came down the pipeline, so '{Path}' is not written. Check the command before this one."
            );
        }

        Draw();
    }

    private static object Typed(PSObject item)
    {
        if (item.BaseObject is SimulationResult or (Row and not SummaryRow))
        {
            return item.BaseObject;
        }

        return Revive(item)
            ?? throw PipelineRows.Unexpected(
                item,
                "a Result (-Output Result) made in this session, a road, or rows other than a Summary"
            );
    }

    /// <summary>The first type whose telling properties the item has.</summary>
    private static object? Revive(PSObject item) =>
        (object?)RoadConverter.Revive(item)
        ?? item.AsLaneRow()
        ?? item.AsDetectorRow()
        ?? (object?)item.As<VehicleRow>("Time", "Id", "Lane", "Position")
        ?? item.As<CellRow>("Time", "Lane", "Position", "Density", "Speed")
        ?? item.AsClosureWindow()
        ?? (object?)item.As<DetectorEstimate>("Time", "Detector", "MeasuredSpeed")
        ?? item.As<ComparisonRow>("Time", "MacroDensity")
        ?? item.AsSpeedLawFit()
        ?? (object?)item.As<TravelTimeRow>("Time", "TravelTime")
        ?? item.AsDemandRow();
}
