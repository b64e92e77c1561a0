namespace MultiLane.PS;

[Cmdlet(VerbsCommon.New, "Road", DefaultParameterSetName = Typed), OutputType(typeof(Road))]
public sealed class NewRoadCommand : MultiLaneCmdlet
{
    private const string Typed = "Lanes",
        Fitted = "Fit";

    private readonly List<SpeedLawFit> fits = [];

    [Parameter(ParameterSetName = Typed, Mandatory = true, Position = 0)]
    public object[] MaxSpeed { get; set; } = [];

    [Parameter(ParameterSetName = Fitted, Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] Fit { get; set; } = [];

    [Parameter]
    public double[]? Density { get; set; }

    [Parameter]
    public object? Length { get; set; }

    [Parameter]
    public object? Start { get; set; }

    [Parameter]
    public UnitSystem Units { get; set; }

    [Parameter]
    public RoadBoundary Boundary { get; set; }

    [Parameter(ParameterSetName = Typed)]
    public SpeedLaw[]? SpeedLaw { get; set; }

    [Parameter(ParameterSetName = Typed)]
    public double[]? Capacity { get; set; }

    [Parameter(ParameterSetName = Typed)]
    public double[]? JamDensity { get; set; }

    [Parameter(ParameterSetName = Typed)]
    public object? SpeedCurve { get; set; }

    [Parameter]
    public object? VehicleLength { get; set; }

    [Parameter]
    public object? SafetyDistance { get; set; }

    [Parameter]
    public double LaneChangeRate { get; set; }

    [Parameter]
    public LaneChangeModel LaneChangeModel { get; set; }

    [Parameter]
    public Incentive Incentive { get; set; }

    [Parameter]
    public double Lambda { get; set; }

    [Parameter]
    public object? MergeLength { get; set; }

    [Parameter]
    public string? Name { get; set; }

    private protected override void Process()
    {
        if (ParameterSetName == Fitted)
        {
            fits.AddRange(
                Fit.Select(row => row.AsSpeedLawFit() ?? throw PipelineRows.Unexpected(row, "rows of Measure-SpeedLaw"))
            );
            return;
        }

        var (curve, tableJam) = SpeedCurveArgument.Read(SpeedCurve, Context.Cancellation);
        bool jamFromTable = Units.IsReal && tableJam > 1 && VehicleLength is null && SafetyDistance is null;
        WriteObject(
            Create(
                new()
                {
                    MaxSpeed = [.. MaxSpeed.Select(speed => Units.Speed(nameof(MaxSpeed), speed) ?? 0)],
                    Units = Units,
                    SpeedLaw = SpeedLaw,
                    Capacity = Capacity,
                    JamDensity = JamDensity ?? (jamFromTable ? [tableJam] : null),
                    SpeedCurve = curve,
                }
            )
        );
    }

    private protected override void End()
    {
        if (fits.Count > 0)
        {
            WriteObject(Create(SpeedLawFit.ToOptions(fits, Given(nameof(Units), Units))));
        }
    }

    private Road Create(RoadOptions lanes) =>
        RoadFactory.Create(
            lanes with
            {
                Name = Name,
                Density = Density,
                Length = lanes.Units.Length(nameof(Length), Length),
                Start = lanes.Units.Length(nameof(Start), Start),
                Boundary = Given(nameof(Boundary), Boundary),
                VehicleLength = lanes.Units.Length(nameof(VehicleLength), VehicleLength),
                SafetyDistance = lanes.Units.Length(nameof(SafetyDistance), SafetyDistance),
                LaneChangeRate = Given(nameof(LaneChangeRate), LaneChangeRate),
                LaneChangeModel = LaneChangeModel,
                Incentive = Given(nameof(Incentive), Incentive),
                Lambda = Given(nameof(Lambda), Lambda),
                MergeLength = lanes.Units.Length(nameof(MergeLength), MergeLength),
            }
        );
}
