namespace MultiLane.PS;

/// <summary>Simulates a road as single vehicles that follow their leader and change lanes.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "MicroSimulation", SupportsShouldProcess = true)]
[OutputType(
    typeof(LaneRow),
    typeof(CellRow),
    typeof(DetectorRow),
    typeof(TravelTimeRow),
    typeof(VehicleRow),
    typeof(LaneChangeRow),
    typeof(RampRow),
    typeof(SummaryRow),
    typeof(SimulationResult)
)]
public sealed class InvokeMicroSimulationCommand : SimulationCmdlet
{
    /// <summary>The vehicles at the start of a microscopic run: one value, or one a lane.</summary>
    [Parameter]
    public int[]? VehicleCount
    {
        get => RunArguments.VehicleCount;
        set => RunArguments.VehicleCount = value;
    }

    /// <summary>Seeds the times at which vehicles test for a lane change.</summary>
    [Parameter]
    public int Seed
    {
        get => RunArguments.Seed ?? default;
        set => RunArguments.Seed = value;
    }

    /// <summary>The least time between two lane changes of one vehicle.</summary>
    [Parameter]
    public object? CoolDown
    {
        get => RunArguments.CoolDown;
        set => RunArguments.CoolDown = value;
    }

    private protected override SimulationModel Model => SimulationModel.Micro;
}
