namespace MultiLane.PS;

/// <summary>
/// The arguments of a simulation command; null where none was given. Lengths and times stay as they were typed until a
/// road gives them their units.
/// </summary>
internal sealed class RunArguments
{
    public object? Duration { get; set; }
    public int? CellCount { get; set; }
    public object? CellLength { get; set; }
    public object? SampleInterval { get; set; }
    public double? QueueSpeedFraction { get; set; }
    public double? Cfl { get; set; }
    public TimeStepMode? TimeStep { get; set; }
    public FluxScheme? Flux { get; set; }
    public int? Order { get; set; }
    public int? ThreadCount { get; set; }
    public int[]? VehicleCount { get; set; }
    public int? Seed { get; set; }
    public object? CoolDown { get; set; }

    public SimulationOptions ToOptions(UnitSystem units, SimulationModel model) =>
        new()
        {
            Model = model,
            Duration = units.Duration(nameof(Duration), Duration),
            CellCount = CellCount,
            CellLength = units.Length(nameof(CellLength), CellLength),
            SampleInterval = units.Duration(nameof(SampleInterval), SampleInterval),
            QueueSpeedFraction = QueueSpeedFraction,
            Cfl = Cfl,
            TimeStep = TimeStep,
            Flux = Flux,
            Order = Order,
            ThreadCount = ThreadCount,
            VehicleCount = VehicleCount,
            Seed = Seed,
            CoolDown = units.Duration(nameof(CoolDown), CoolDown),
        };
}
