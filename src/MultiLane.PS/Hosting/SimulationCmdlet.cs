namespace MultiLane.PS;

/// <summary>Runs one model on each road, and streams its rows to the pipeline or to a file.</summary>
public abstract class SimulationCmdlet : RunCmdlet
{
    private readonly List<Road> roadsForFile = [];

    private protected SimulationCmdlet() { }

    /// <summary>The road, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Road Road { get; set; } = null!;

    /// <summary>The time between samples; without it, only the end is sampled.</summary>
    [Parameter]
    public object? SampleInterval
    {
        get => RunArguments.SampleInterval;
        set => RunArguments.SampleInterval = value;
    }

    /// <summary>Which rows to give, or a Result that holds them all.</summary>
    [Parameter]
    public SimulationOutput Output { get; set; }

    /// <summary>Traffic is queued below this share of its free speed.</summary>
    [Parameter]
    public double QueueSpeedFraction
    {
        get => RunArguments.QueueSpeedFraction ?? default;
        set => RunArguments.QueueSpeedFraction = value;
    }

    /// <summary>Write the rows to this CSV file and not to the pipeline, which is faster.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? OutFile { get; set; }

    /// <summary>Replace a file that exists.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected abstract SimulationModel Model { get; }

    private protected override void Process()
    {
        // A road's settings are checked as it arrives, even if it runs only at the end.
        var settings = Settings(Road);
        if (OutFile is null)
        {
            Simulation.Run(Road, settings, Output, WriteObject, Context);
        }
        else
        {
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
            RowFile.Write(path, Force, RunAll);
        }
    }

    private void RunAll(Action<object> emit)
    {
        foreach (var road in roadsForFile)
        {
            Simulation.Run(road, Settings(road), Output, emit, Context);
        }
    }

    private SimulationSettings Settings(Road road) => new(road, RunArguments.ToOptions(road.Units, Model));
}
