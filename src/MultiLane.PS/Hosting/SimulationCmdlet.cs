namespace MultiLane.PS;

/// <summary>Runs one model on each road, and streams its rows to the pipeline or to a file.</summary>
public abstract class SimulationCmdlet : RunCmdlet
{
    private readonly List<Road> roadsForFile = [];

    private protected SimulationCmdlet() { }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Road Road { get; set; } = null!;

    [Parameter]
    public object? SampleInterval { get; set; }

    [Parameter]
    public SimulationOutput Output { get; set; }

    [Parameter]
    public double QueueSpeedFraction { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? OutFile { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected abstract SimulationModel Model { get; }

    private protected override void Process()
    {
        if (OutFile is null)
        {
            Run(Road, WriteObject);
        }
        else
        {
            _ = new SimulationSettings(Road, Options(Road.Units, Model));
            roadsForFile.Add(Road);
        }
    }

    private protected override void End()
    {
        if (roadsForFile.Count > 0)
        {
            WriteFile(FullPath(OutFile!));
        }
    }

    private void WriteFile(string path)
    {
        if (Output == SimulationOutput.Result)
        {
            throw Check.Refuse(
                nameof(Output),
                Output,
                "an output of rows with -OutFile, since a Result is not a table"
            );
        }

        if (ShouldProcess(path, "Write CSV"))
        {
            RowFile.Write(path, Force, write => roadsForFile.ForEach(road => Run(road, write)));
        }
    }

    private void Run(Road road, Action<object> emit) =>
        Simulation.Run(road, new(road, Options(road.Units, Model)), Output, emit, Context);
}
