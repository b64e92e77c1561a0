namespace MultiLane.IO;

/// <summary>The options of a detector import, as the user gave them.</summary>
internal sealed record DetectorOptions(TableOptions Table)
{
    public UnitSystem? Units { get; init; }
    public LaneOrder? LaneOrder { get; init; }
    public PositionDirection Direction { get; init; }
    public double? Interval { get; init; }
    public double? EffectiveVehicleMetres { get; init; }
    public FlowUnit? FlowUnit { get; init; }
    public string? StationColumn { get; init; }
    public string? PositionColumn { get; init; }
    public string? LaneColumn { get; init; }
    public IReadOnlyList<string>? FlowColumn { get; init; }
    public IReadOnlyList<string>? SpeedColumn { get; init; }
    public IReadOnlyList<string>? OccupancyColumn { get; init; }
}
