namespace MultiLane.PS;

/// <summary>A command that gathers results and rows from the pipeline, and writes one picture or page of them.</summary>
public abstract class DrawingCmdlet : ExportCmdlet
{
    private protected DrawingCmdlet() { }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    [Parameter]
    public string? Title { get; set; }

    private protected PlotInput Input => field ??= new();

    private protected abstract void Draw();

    private protected override void Process() => Array.ForEach(InputObject, item => Input.Add(Typed(item)));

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

    private static object Typed(PSObject item) =>
        item.BaseObject is SimulationResult or (Row and not SummaryRow)
            ? item.BaseObject
            : (object?)RoadConverter.Revive(item)
                ?? item.AsLaneRow()
                ?? item.AsDetectorRow()
                ?? (object?)item.As<VehicleRow>("Time", "Id", "Lane", "Position")
                ?? item.As<CellRow>("Time", "Lane", "Position", "Density", "Speed")
                ?? item.AsClosureWindow()
                ?? (object?)item.As<DetectorEstimate>("Time", "Detector", "MeasuredSpeed")
                ?? item.As<ComparisonRow>("Time", "MacroDensity")
                ?? item.AsSpeedLawFit()
                ?? (object?)item.As<TravelTimeRow>("Time", "TravelTime")
                ?? item.AsDemandRow()
                ?? throw PipelineRows.Unexpected(
                    item,
                    "a Result (-Output Result) made in this session, a road, or rows other than a Summary"
                );
}
