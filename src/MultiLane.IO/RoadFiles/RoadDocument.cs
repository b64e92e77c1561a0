using System.Text.Json.Serialization;

namespace MultiLane.IO;

/// <summary>
/// The keys of a road file, as module/road.schema.json describes them. Released keys never change meaning.
/// </summary>
internal sealed record RoadDocument
{
    [JsonPropertyName("$schema")]
    public string? Schema { get; init; }
    public required string Format { get; init; }
    public required int Version { get; init; }
    public string? Name { get; init; }
    public UnitSystem? Units { get; init; }
    public RoadBoundary? Boundary { get; init; }
    public double? Start { get; init; }
    public PositionDirection? Direction { get; init; }
    public double? Length { get; init; }
    public double? VehicleLength { get; init; }
    public double? SafetyDistance { get; init; }
    public double? LaneChangeRate { get; init; }
    public LaneChangeModel? LaneChangeModel { get; init; }
    public double? SafeDensity { get; init; }
    public Incentive? Incentive { get; init; }
    public MicroIncentive? MicroIncentive { get; init; }
    public double? Lambda { get; init; }
    public double? MergeLength { get; init; }

    public double? CapacityDrop { get; init; }
    public double? HeavyVehicleShare { get; init; }
    public double? HeavyVehicleEquivalent { get; init; }
    public required LaneEntry[] Lanes { get; init; }
    public CurveEntry? SpeedCurve { get; init; }
    public DemandEntry? Demand { get; init; }
    public double? DemandPosition { get; init; }
    public double[]? HeavyVehicleShares { get; init; }
    public double[]? LaneShare { get; init; }
    public bool? StartsSteady { get; init; }
    public ClosureEntry[]? Closures { get; init; }
    public LimitEntry[]? SpeedLimits { get; init; }
    public OnRampEntry[]? OnRamps { get; init; }
    public OffRampEntry[]? OffRamps { get; init; }

    public DetourEntry[]? Detours { get; init; }
    public DetectorEntry[]? Detectors { get; init; }
    public RunDefaults? Run { get; init; }
    public RuleEntry? LaneChangeRule { get; init; }

    internal sealed record LaneEntry(
        [property: JsonRequired] double MaxSpeed,
        SpeedLaw? SpeedLaw,
        double? Capacity,
        double? JamDensity,
        PatchEntry[]? Density,
        CurveEntry? SpeedCurve
    );

    internal sealed record RuleEntry([property: JsonRequired] double Reach, [property: JsonRequired] double[][] Rates);

    internal sealed record PatchEntry(double? From, double? To, bool? Smooth, [property: JsonRequired] double[] Values);

    internal sealed record CurveEntry(
        [property: JsonRequired] double[] Density,
        [property: JsonRequired] double[] Speed
    );

    internal sealed record DemandEntry(
        string? StartClock,
        string? TimeZone,
        [property: JsonRequired] double[] Times,
        [property: JsonRequired] double[] Flows,
        double? EndTime,
        int[]? Filled,
        string? Source
    );

    internal sealed record ClosureEntry(
        [property: JsonRequired] int[] Lane,
        double? From,
        double? To,
        double? StartTime,
        double? EndTime,
        string? StartClock,
        string? EndClock,
        double? Capacity,
        double? QueueDischarge,
        bool? Absent
    );

    internal sealed record LimitEntry(
        int[]? Lane,
        double? From,
        double? To,
        double? StartTime,
        double? EndTime,
        string? StartClock,
        string? EndClock,
        [property: JsonRequired] double Speed
    );

    internal sealed record OnRampEntry(
        [property: JsonRequired] double Position,
        [property: JsonRequired] DemandEntry Demand,
        double? MeteringRate
    );

    internal sealed record OffRampEntry(
        [property: JsonRequired] double Position,
        double? Share,
        DemandEntry? Demand,
        int? LaneCount,
        double? Capacity
    );

    internal sealed record DetourEntry(
        [property: JsonRequired] double Position,
        [property: JsonRequired] double ExtraTime,
        double? MaxShare,
        double? Capacity,
        double? ExtraLength
    );

    internal sealed record DetectorEntry(string? Name, [property: JsonRequired] double Position, double? Interval);
}
