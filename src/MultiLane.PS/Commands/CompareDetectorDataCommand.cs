namespace MultiLane.PS;

/// <summary>Drives a road from the measurements at two stations, and scores it at those between.</summary>
[Cmdlet(VerbsData.Compare, "DetectorData"), OutputType(typeof(DetectorScore), typeof(DetectorEstimate))]
public sealed class CompareDetectorDataCommand : MultiLaneCmdlet
{
    private readonly List<DetectorRow> rows = [];
    private readonly List<Road?> roads = [];
    private bool hasAllData;
    private bool hasOneRoad;

    /// <summary>The road whose lanes and lane-change rules are replayed.</summary>
    [Parameter(ValueFromPipeline = true), RoadInput(LeavesDetectorRows = true)]
    public Road? Road { get; set; }

    /// <summary>Detector rows of the ends and the stations between.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), DetectorRows(LeavesRoads = true)]
    public DetectorRow[] Data { get; set; } = [];

    /// <summary>The station at the entry, by name or else by position.</summary>
    [Parameter(Mandatory = true)]
    public string Upstream { get; set; } = "";

    /// <summary>The station at the exit, by name or else by position.</summary>
    [Parameter(Mandatory = true)]
    public string Downstream { get; set; } = "";

    /// <summary>The bins that are scored.</summary>
    [Parameter]
    public object? Interval { get; set; }

    /// <summary>Rows of the same stations from other periods.</summary>
    [Parameter, DetectorRows]
    public DetectorRow[]? TrainingData { get; set; }

    /// <summary>Scores, or the series behind them.</summary>
    [Parameter]
    public DetectorComparisonOutput Output { get; set; }

    /// <summary>Keeps what was given as arguments; the rest comes down the pipeline.</summary>
    private protected override void Begin()
    {
        hasAllData = Has(nameof(Data));
        hasOneRoad = Has(nameof(Road));
        rows.AddRange(Data);
        if (hasOneRoad)
        {
            roads.Add(Road);
        }
    }

    private protected override void Process()
    {
        if (!hasAllData)
        {
            rows.AddRange(Data);
        }

        if (!hasOneRoad && Road is not null)
        {
            roads.Add(Road);
        }
    }

    private protected override void End()
    {
        var readings = DetectorRowsAttribute.Read(rows, Context.Warn);
        var units = readings.FirstOrDefault()?.Units ?? UnitSystem.Metric;
        Warn(units.IsReal ? TypoCheck.OfInterval(Arguments.Unwrap(Interval)) : null);
        var comparison = new DetectorComparison(
            Upstream,
            Downstream,
            units.Duration(nameof(Interval), Interval),
            TrainingData is null ? null : DetectorRowsAttribute.Read(TrainingData, Context.Warn)
        );
        ForEachItem([.. roads.DefaultIfEmpty()], road =>
        {
            var estimates = comparison.Run(road, readings, Context);
            WriteObject(
                Output == DetectorComparisonOutput.Series ? estimates : Scoring.Of(estimates),
                enumerateCollection: true
            );
        });
    }
}
