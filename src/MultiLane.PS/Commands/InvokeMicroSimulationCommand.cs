namespace MultiLane.PS;

[Cmdlet(VerbsLifecycle.Invoke, "MicroSimulation", SupportsShouldProcess = true)]
[OutputType(
    typeof(LaneRow),
    typeof(CellRow),
    typeof(DetectorRow),
    typeof(TravelTimeRow),
    typeof(VehicleRow),
    typeof(LaneChangeRow),
    typeof(SummaryRow),
    typeof(SimulationResult)
)]
public sealed class InvokeMicroSimulationCommand : SimulationCmdlet
{
    [Parameter]
    public int[]? VehicleCount { get; set; }

    [Parameter]
    public int Seed { get; set; }

    [Parameter]
    public object? CoolDown { get; set; }

    private protected override SimulationModel Model => SimulationModel.Micro;
}
