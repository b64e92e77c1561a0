namespace MultiLane.PS;

/// <summary>A command that runs a road, with the settings that both models share.</summary>
public abstract class RunCmdlet : MultiLaneCmdlet
{
    private protected RunCmdlet() { }

    [Parameter]
    public object? Duration { get; set; }

    [Parameter]
    public int CellCount { get; set; }

    [Parameter]
    public object? CellLength { get; set; }

    /// <summary>The options that were given, whichever of them this command has.</summary>
    private protected SimulationOptions Options(UnitSystem units, SimulationModel model) =>
        new()
        {
            Model = model,
            Duration = units.Duration(nameof(Duration), Duration),
            CellCount = Given(nameof(CellCount), CellCount),
            CellLength = units.Length(nameof(CellLength), CellLength),
            SampleInterval = units.Duration("SampleInterval", Bound("SampleInterval")),
            QueueSpeedFraction = Bound("QueueSpeedFraction") as double?,
            Cfl = Bound("Cfl") as double?,
            TimeStep = Bound("TimeStep") as TimeStepMode?,
            Flux = Bound("Flux") as FluxScheme?,
            Order = Bound("Order") as int?,
            ThreadCount = Bound("ThreadCount") as int?,
            VehicleCount = Bound("VehicleCount") as int[],
            Seed = Bound("Seed") as int?,
            CoolDown = units.Duration("CoolDown", Bound("CoolDown")),
        };

    /// <summary>Read from the property, since only there does a bare 2d keep its text.</summary>
    private object? Bound(string parameter) => Has(parameter) ? GetType().GetProperty(parameter)!.GetValue(this) : null;
}
