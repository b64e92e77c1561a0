namespace MultiLane.PS;

/// <summary>Makes a road: its lanes, their speed laws, and the rules for changing lanes.</summary>
[Cmdlet(VerbsCommon.New, "Road", DefaultParameterSetName = Typed), OutputType(typeof(Road))]
public sealed class NewRoadCommand : MultiLaneCmdlet
{
    private const string Typed = "Lanes";
    private const string Fitted = "Fit";

    private readonly List<SpeedLawFit> fits = [];

    /// <summary>The free speed of each lane, from lane 1 up.</summary>
    [Parameter(ParameterSetName = Typed, Mandatory = true, Position = 0)]
    public object[] MaxSpeed { get; set; } = [];

    /// <summary>Rows of Measure-SpeedLaw, one a lane, in place of -MaxSpeed.</summary>
    [Parameter(ParameterSetName = Fitted, Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] Fit { get; set; } = [];

    /// <summary>The density at the start: one value, or one a lane.</summary>
    [Parameter]
    public double[]? Density { get; set; }

    /// <summary>The length of the road.</summary>
    [Parameter]
    public object? Length { get; set; }

    /// <summary>The position of its upstream end.</summary>
    [Parameter]
    public object? Start { get; set; }

    /// <summary>Whether positions rise or fall in the direction of travel.</summary>
    [Parameter]
    public PositionDirection Direction { get; set; }

    /// <summary>What bare numbers mean on this road.</summary>
    [Parameter]
    public UnitSystem Units { get; set; }

    /// <summary>A ring, or a road with an entry and an exit.</summary>
    [Parameter]
    public RoadBoundary Boundary { get; set; }

    /// <summary>One law, or one a lane.</summary>
    [Parameter(ParameterSetName = Typed)]
    public SpeedLaw[]? SpeedLaw { get; set; }

    /// <summary>The highest flow of a Triangular or Smulders lane: one value, or one a lane.</summary>
    [Parameter(ParameterSetName = Typed)]
    public double[]? Capacity { get; set; }

    /// <summary>The density of standing traffic: one value, or one a lane.</summary>
    [Parameter(ParameterSetName = Typed)]
    public double[]? JamDensity { get; set; }

    /// <summary>The shape of a Custom law: pairs of density and speed, or a script block of density.</summary>
    [Parameter(ParameterSetName = Typed)]
    public object? SpeedCurve { get; set; }

    /// <summary>The length of a vehicle.</summary>
    [Parameter]
    public object? VehicleLength { get; set; }

    /// <summary>The gap between standing vehicles.</summary>
    [Parameter]
    public object? SafetyDistance { get; set; }

    /// <summary>How fast traffic changes lanes: the paper's ν.</summary>
    [Parameter]
    public double LaneChangeRate { get; set; }

    /// <summary>The paper's rate, or one in proportion to the speed gained.</summary>
    [Parameter]
    public LaneChangeModel LaneChangeModel { get; set; }

    /// <summary>Whether drivers compare speeds, or speeds over each lane's own free speed.</summary>
    [Parameter]
    public Incentive Incentive { get; set; }

    /// <summary>The paper's constant λ, from 0 to 1.</summary>
    [Parameter]
    public double Lambda { get; set; }

    /// <summary>The zone before a closure in which lanes merge in turn.</summary>
    [Parameter]
    public object? MergeLength { get; set; }

    /// <summary>The share of its capacity that a bottleneck loses once a queue has formed at it.</summary>
    [Parameter]
    public double CapacityDrop { get; set; }

    /// <summary>Trucks and buses, from 0 to 1. They lower the default capacity and jam density.</summary>
    [Parameter]
    public double HeavyVehicleShare { get; set; }

    /// <summary>The cars that a heavy vehicle counts for: 2 on level ground, 3 on rolling.</summary>
    [Parameter]
    public double HeavyVehicleEquivalent { get; set; } = HeavyVehicles.LevelEquivalent;

    /// <summary>A name for rows, messages and reports.</summary>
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
        var lanes = new RoadOptions
        {
            MaxSpeed = [.. MaxSpeed.Select(speed => Units.Speed(nameof(MaxSpeed), speed) ?? 0)],
            Units = Units,
            SpeedLaw = SpeedLaw,
            Capacity = Capacity,
            JamDensity = JamDensity ?? (jamFromTable ? [tableJam] : null),
            SpeedCurve = curve,
        };
        var road = Create(lanes);
        WarnOnce(Slips.OfNewRoad(road, Capacity));
        WriteObject(road);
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
                Direction = Direction,
                CapacityDrop = CapacityDrop,
                HeavyVehicleShare = HeavyVehicleShare,
                HeavyVehicleEquivalent = HeavyVehicleEquivalent,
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
