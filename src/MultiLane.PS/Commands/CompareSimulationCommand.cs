namespace MultiLane.PS;

[Cmdlet(VerbsData.Compare, "Simulation"), OutputType(typeof(ComparisonRow))]
public sealed class CompareSimulationCommand : RunCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Road Road { get; set; } = null!;

    [Parameter]
    public int Runs { get; set; } = 10;

    [Parameter]
    public int Seed { get; set; }

    [Parameter]
    public object? SampleInterval { get; set; }

    [Parameter]
    public object? CoolDown { get; set; }

    [Parameter]
    public int Order { get; set; }

    [Parameter]
    public int ThreadCount { get; set; }

    private protected override void Process() =>
        WriteObject(
            ModelComparison.Run(Road, Options(Road.Units, SimulationModel.Macro), Runs, Context),
            enumerateCollection: true
        );
}
