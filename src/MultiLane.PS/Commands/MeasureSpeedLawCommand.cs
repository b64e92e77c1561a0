namespace MultiLane.PS;

[Cmdlet(VerbsDiagnostic.Measure, "SpeedLaw"), OutputType(typeof(SpeedLawFit))]
public sealed class MeasureSpeedLawCommand : MultiLaneCmdlet
{
    private readonly List<DetectorRow> rows = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true), DetectorRows]
    public DetectorRow[] Data { get; set; } = [];

    [Parameter(Position = 0)]
    public SpeedLaw[] SpeedLaw { get; set; } = [MultiLane.SpeedLaw.Triangular];

    [Parameter]
    public double CapacityFloor { get; set; } = SpeedLawFitter.DefaultCapacityFloor;

    private protected override void Process() => rows.AddRange(Data);

    private protected override void End()
    {
        foreach (var law in SpeedLaw)
        {
            WriteObject(SpeedLawFitter.Fit(rows, law, CapacityFloor, Context), enumerateCollection: true);
        }
    }
}
