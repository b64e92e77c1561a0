namespace MultiLane.PS;

/// <summary>Fits a speed law to each lane's detector readings.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "SpeedLaw"), OutputType(typeof(SpeedLawFit))]
public sealed class MeasureSpeedLawCommand : MultiLaneCmdlet
{
    private readonly List<DetectorRow> rows = [];

    /// <summary>Detector rows, measured or simulated.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), DetectorRows]
    public DetectorRow[] Data { get; set; } = [];

    /// <summary>The laws to fit: Linear, Triangular or Smulders.</summary>
    [Parameter(Position = 0), ValidateNotNull]
    public SpeedLaw[] SpeedLaw { get; set; } = [MultiLane.SpeedLaw.Triangular];

    /// <summary>
    /// The least capacity of a Triangular or Smulders lane, as a share of the 99th percentile of its flows.
    /// </summary>
    [Parameter]
    public double CapacityFloor { get; set; } = SpeedLawFitter.DefaultCapacityFloor;

    /// <summary>The number of lanes that rows of all lanes together are shared among.</summary>
    [Parameter]
    public int LaneCount { get; set; }

    private protected override void Process() => rows.AddRange(Data);

    private protected override void End()
    {
        var readings = LaneTotals.Spread(
            DetectorRowsAttribute.Read(rows, Context.Warn),
            Given(nameof(LaneCount), LaneCount)
        );
        foreach (var law in SpeedLaw)
        {
            WriteObject(SpeedLawFitter.Fit(readings, law, CapacityFloor, Context), enumerateCollection: true);
        }
    }
}
