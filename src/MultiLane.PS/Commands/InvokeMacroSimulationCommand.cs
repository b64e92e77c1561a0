namespace MultiLane.PS;

/// <summary>Simulates a road as densities in each lane: the paper's balance law.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "MacroSimulation", SupportsShouldProcess = true)]
[OutputType(
    typeof(LaneRow),
    typeof(CellRow),
    typeof(DetectorRow),
    typeof(TravelTimeRow),
    typeof(RampRow),
    typeof(SummaryRow),
    typeof(SimulationResult)
)]
public sealed class InvokeMacroSimulationCommand : SimulationCmdlet, IMacroParameters
{
    /// <inheritdoc/>
    [Parameter]
    public double Cfl
    {
        get => RunArguments.Cfl ?? default;
        set => RunArguments.Cfl = value;
    }

    /// <inheritdoc/>
    [Parameter]
    public TimeStepMode TimeStep
    {
        get => RunArguments.TimeStep ?? default;
        set => RunArguments.TimeStep = value;
    }

    /// <inheritdoc/>
    [Parameter]
    public FluxScheme Flux
    {
        get => RunArguments.Flux ?? default;
        set => RunArguments.Flux = value;
    }

    /// <inheritdoc/>
    [Parameter]
    public int Order
    {
        get => RunArguments.Order ?? default;
        set => RunArguments.Order = value;
    }

    /// <summary>The most threads to use.</summary>
    [Parameter]
    public int ThreadCount
    {
        get => RunArguments.ThreadCount ?? default;
        set => RunArguments.ThreadCount = value;
    }

    private protected override SimulationModel Model => SimulationModel.Macro;
}
