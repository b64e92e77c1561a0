namespace MultiLane;

/// <summary>
/// The options of a run as the user gave them, in the road's units. Null takes the road's own setting, or the default.
/// </summary>
internal sealed record SimulationOptions
{
    public SimulationModel Model { get; init; }
    public double? Duration { get; init; }
    public double? SampleInterval { get; init; }
    public int? CellCount { get; init; }
    public double? CellLength { get; init; }
    public double? QueueSpeedFraction { get; init; }
    public double? Cfl { get; init; }
    public TimeStepMode? TimeStep { get; init; }
    public FluxScheme? Flux { get; init; }
    public int? Order { get; init; }
    public int? ThreadCount { get; init; }
    public IReadOnlyList<int>? VehicleCount { get; init; }
    public int? Seed { get; init; }
    public double? CoolDown { get; init; }
}
