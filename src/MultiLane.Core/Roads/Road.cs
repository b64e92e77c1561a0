namespace MultiLane;

/// <summary>A road and its traffic at the start, in the road's units. It never changes: every edit gives a new road.</summary>
public sealed record Road
{
    internal Road() { }

    public string? Name { get; internal init; }
    public UnitSystem Units { get; internal init; }
    public RoadBoundary Boundary { get; internal init; }
    public double Start { get; internal init; }
    public double Length { get; internal init; }
    public double End => Start + Length;

    public IReadOnlyList<Lane> Lanes
    {
        get;
        internal init => field = value.Freeze();
    } = Array.Empty<Lane>();
    public int LaneCount => Lanes.Count;
    public IReadOnlyList<double> MaxSpeed => Lanes.Select(lane => lane.MaxSpeed).Freeze();

    /// <summary>Each lane's mean density at the start.</summary>
    public IReadOnlyList<double> Density =>
        Lanes
            .Select(lane => InitialDensity(lane).Pieces().Sum(piece => piece.Integral(piece.From, piece.To)) / Length)
            .Freeze();

    public double VehicleLength { get; internal init; }
    public double SafetyDistance { get; internal init; }
    public double LaneChangeRate { get; internal init; }
    public LaneChangeModel LaneChangeModel { get; internal init; }
    public Incentive Incentive { get; internal init; }

    /// <summary>The paper's constant λ; null for λ = 1 − ρ.</summary>
    public double? Lambda { get; internal init; }
    public double MergeLength { get; internal init; }

    /// <summary>Null if each lane is fed at the density that it starts with.</summary>
    public DemandProfile? Demand { get; internal init; }

    /// <summary>How the demand splits over the lanes; empty for equally.</summary>
    public IReadOnlyList<double> LaneShare
    {
        get;
        internal init => field = value.Freeze();
    } = Array.Empty<double>();

    public IReadOnlyList<LaneClosure> Closures
    {
        get;
        internal init => field = value.Freeze();
    } = Array.Empty<LaneClosure>();
    public IReadOnlyList<SpeedLimit> SpeedLimits
    {
        get;
        internal init => field = value.Freeze();
    } = Array.Empty<SpeedLimit>();
    public IReadOnlyList<OnRamp> OnRamps
    {
        get;
        internal init => field = value.Freeze();
    } = Array.Empty<OnRamp>();
    public IReadOnlyList<OffRamp> OffRamps
    {
        get;
        internal init => field = value.Freeze();
    } = Array.Empty<OffRamp>();
    public IReadOnlyList<Detector> Detectors
    {
        get;
        internal init => field = value.Freeze();
    } = Array.Empty<Detector>();

    /// <summary>The date and time at which a run starts, if the demand is dated.</summary>
    public DateTime? StartClock => Clock?.ToClock(0);
    public string? TimeZone => Clock?.Zone?.Id;

    internal RoadClock? Clock => Demand?.Clock;
    internal RunDefaults Defaults { get; init; } = new();
    internal IEnumerable<RoadStretch> Stretches => Closures.Concat<RoadStretch>(SpeedLimits);
    internal bool IsRing => Boundary == RoadBoundary.Ring;

    /// <summary>Vehicles on a unit of length at a density of 1 in the road's units.</summary>
    internal double VehiclesPerDensity => Units.IsReal ? 1 : 1 / (VehicleLength + SafetyDistance);

    internal DensityProfile InitialDensity(Lane lane) =>
        Closures
            .Where(closure => closure.IsAbsent && closure.Lane.Contains(lane.Number))
            .Aggregate(lane.Density, (profile, gap) => profile.With(new(gap.From, gap.To, [0], Smooth: false)));

    /// <summary>The distance from the start. The end is the length exactly, whatever the rounding.</summary>
    internal double Along(double position) => position >= End ? Length : position - Start;

    /// <summary>As a fraction of jam density.</summary>
    internal double InitialDensityAt(Lane lane, double position) =>
        InitialDensity(lane)
            .Pieces()
            .Where(piece => piece.From <= position && position <= piece.To)
            .Select(piece => piece.At(position))
            .FirstOrDefault() / lane.JamDensity;

    public override string ToString() =>
        Name
        ?? FormattableString
            .Invariant(
                $"{LaneCount}-lane {Boundary.ToString().ToLowerInvariant()} road of {Length:G6} {Units.LengthUnit}"
            )
            .TrimEnd();
}
