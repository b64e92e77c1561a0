namespace MultiLane.PS;

[Cmdlet(VerbsLifecycle.Invoke, "MacroSimulation", SupportsShouldProcess = true)]
[OutputType(
    typeof(LaneRow),
    typeof(CellRow),
    typeof(DetectorRow),
    typeof(TravelTimeRow),
    typeof(SummaryRow),
    typeof(SimulationResult)
)]
public sealed class InvokeMacroSimulationCommand : SimulationCmdlet
{
    [Parameter]
    public double Cfl { get; set; }

    [Parameter]
    public TimeStepMode TimeStep { get; set; }

    [Parameter]
    public FluxScheme Flux { get; set; }

    [Parameter]
    public int Order { get; set; }

    [Parameter]
    public int ThreadCount { get; set; }

    private protected override SimulationModel Model => SimulationModel.Macro;
}
