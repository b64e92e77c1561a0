namespace MultiLane.PS;

[Cmdlet(VerbsData.Compare, "DetectorData"), OutputType(typeof(DetectorScore), typeof(DetectorEstimate))]
public sealed class CompareDetectorDataCommand : MultiLaneCmdlet
{
    private readonly List<DetectorRow> rows = [];
    private readonly List<Road?> roads = [];
    private bool hasAllData,
        hasOneRoad;

    [Parameter(ValueFromPipeline = true)]
    public Road? Road { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true), DetectorRows]
    public DetectorRow[] Data { get; set; } = [];

    [Parameter(Mandatory = true)]
    public string Upstream { get; set; } = "";

    [Parameter(Mandatory = true)]
    public string Downstream { get; set; } = "";

    [Parameter]
    public object? Interval { get; set; }

    [Parameter, DetectorRows]
    public DetectorRow[]? TrainingData { get; set; }

    [Parameter]
    public DetectorComparisonOutput Output { get; set; }

    protected override void BeginProcessing()
    {
        (hasAllData, hasOneRoad) = (Has(nameof(Data)), Has(nameof(Road)));
        rows.AddRange(Data);
        roads.AddRange(hasOneRoad ? [Road] : []);
    }

    private protected override void Process()
    {
        rows.AddRange(hasAllData ? [] : Data);
        roads.AddRange(hasOneRoad || Road is null ? [] : [Road]);
    }

    private protected override void End()
    {
        var units = rows.FirstOrDefault()?.Units ?? UnitSystem.Metric;
        var comparison = new DetectorComparison(
            Upstream,
            Downstream,
            units.Duration(nameof(Interval), Interval),
            TrainingData
        );
        ForEachItem([.. roads.DefaultIfEmpty()], road =>
        {
            var estimates = comparison.Run(road, rows, Context);
            WriteObject(
                Output == DetectorComparisonOutput.Series ? estimates : Scoring.Of(estimates),
                enumerateCollection: true
            );
        });
    }
}
