namespace MultiLane.PS;

[Cmdlet(VerbsLifecycle.Invoke, "SimulationSweep", DefaultParameterSetName = OfRoads), OutputType("MultiLane.SweepRow")]
public sealed class InvokeSimulationSweepCommand : RunCmdlet
{
    private const string OfRoads = "Road",
        OfTable = "Table";

    private readonly List<SweepCase> cases = [];

    [Parameter(ParameterSetName = OfRoads, ValueFromPipeline = true)]
    public Road[]? Road { get; set; }

    [Parameter(ParameterSetName = OfTable, Mandatory = true, Position = 0)]
    public object? Parameter { get; set; }

    [Parameter(ParameterSetName = OfTable, Mandatory = true, Position = 1)]
    public ScriptBlock? ScriptBlock { get; set; }

    [Parameter]
    public SimulationModel[] Model { get; set; } = [SimulationModel.Macro];

    [Parameter]
    public int[] Seed { get; set; } = [1];

    [Parameter]
    public double Cfl { get; set; }

    [Parameter]
    public TimeStepMode TimeStep { get; set; }

    [Parameter]
    public FluxScheme Flux { get; set; }

    [Parameter]
    public int Order { get; set; }

    [Parameter]
    public int[]? VehicleCount { get; set; }

    [Parameter]
    public object? CoolDown { get; set; }

    [Parameter]
    public double QueueSpeedFraction { get; set; }

    [Parameter]
    public int ThreadCount { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    [Parameter]
    public int[]? Case { get; set; }

    [Parameter]
    public SweepEngine Engine { get; set; }

    [Parameter]
    public string[] SlurmOption { get; set; } = [];

    [Parameter]
    public int ChunkSize { get; set; }

    [Parameter]
    public int RetryCount { get; set; } = 2;

    [Parameter]
    public string? PowerShellPath { get; set; }

    private protected override void Process()
    {
        foreach (var road in Road ?? [])
        {
            Add([], () => road);
        }

        foreach (var values in Parameter is null ? [] : ParameterTable.Combinations(Parameter))
        {
            Context.Cancellation.ThrowIfCancellationRequested();
            Add(
                [
                    .. values.Select(value =>
                        SweepParameter.Of(value.Key, [.. Arguments.Items(value.Value).Select(Arguments.Unwrap)])
                    ),
                ],
                () => ParameterTable.MakeRoad(ScriptBlock!, values, SessionState)
            );
        }
    }

    private protected override void End()
    {
        var folder = Path is null ? null : new SweepFolder(FullPath(Path));
        bool reopens = cases.Count == 0 && !MyInvocation.ExpectingInput && Parameter is null;
        if (folder is null && (reopens || Engine == SweepEngine.Slurm))
        {
            throw new InputException(
                "PathNeeded",
                reopens
                    ? "There is nothing to sweep. Give roads, or -Parameter and -ScriptBlock, or the -Path of an earlier sweep."
                    : "-Engine Slurm needs -Path, a folder that the cluster's nodes share."
            );
        }

        if (cases.Count > 0)
        {
            folder?.Claim(cases);
        }

        Run(
            reopens ? folder!.ReadCases(Case)
                : Case is null ? cases
                :
                [
                    .. Case.Distinct()
                        .Order()
                        .Select(number => cases[Check.Between(nameof(Case), number, 1, cases.Count) - 1]),
                ],
            folder
        );
    }

    private void Add(SweepParameter[] parameters, Func<Road> makeRoad)
    {
        (Road? Road, SimulationOptions Options, CaseFailure? Failure) made;
        try
        {
            var road = makeRoad();
            made = (road, Options(road.Units, default) with { ThreadCount = null }, null);
        }
        catch (InputException failure)
        {
            made = (null, new(), CaseFailure.Of(failure));
        }

        foreach (
            var (model, seed) in Model
                .Distinct()
                .SelectMany(model =>
                    model == SimulationModel.Micro ? Seed.Select(seed => (model, (int?)seed)) : [(model, null)]
                )
        )
        {
            cases.Add(
                new(
                    cases.Count + 1,
                    parameters,
                    made.Options with
                    {
                        Model = model,
                        Seed = seed,
                    },
                    made.Road,
                    made.Failure
                )
            );
        }

        Limits.Require("TooManyCases", "cases", cases.Count, SweepCase.MostCases, "Split the sweep.");
    }

    private void Run(List<SweepCase> chosen, SweepFolder? folder)
    {
        var rows = new SweepRows(chosen);
        int warned = 0;
        if (Engine == SweepEngine.Slurm)
        {
            new SlurmSweep(
                folder!,
                chosen,
                new(Worker(), SlurmOption, Given(nameof(ChunkSize), ChunkSize), RetryCount),
                Deliver,
                Context
            ).Run();
        }
        else
        {
            OrderedWork.Run(
                chosen.Count,
                Given(nameof(ThreadCount), ThreadCount),
                (i, quiet) => folder?.LoadOrRun(chosen[i], quiet) ?? chosen[i].Run(quiet),
                (i, result) => Deliver(chosen[i], result),
                Context
            );
        }

        if (warned > 0)
        {
            WriteWarning($"{warned} of {chosen.Count} cases have a warning, in their Warning property.");
        }

        void Deliver(SweepCase one, CaseResult result)
        {
            if (result.Failure is { } failure)
            {
                WriteError(
                    ErrorRecords.For(new InputException(failure.Id, failure.Message).At(one.ToString()), one.Number)!
                );
                return;
            }

            warned += result.Warnings is { Length: > 0 } ? 1 : 0;
            WriteObject(rows.Of(one, result));
        }
    }

    /// <summary>The nodes start the PowerShell and the module that this session runs, unless told otherwise.</summary>
    private string[] Worker()
    {
        string program = Environment.ProcessPath!,
            home = System.IO.Path.GetDirectoryName(typeof(PSObject).Assembly.Location)!;
        string[] shell =
            PowerShellPath is not null ? [PowerShellPath]
            : System.IO.Path.GetFileNameWithoutExtension(program) == "dotnet"
                ? [program, System.IO.Path.Combine(home, "pwsh.dll")]
            : [program];
        return
        [
            .. shell,
            "-NoProfile",
            "-NonInteractive",
            "-File",
            System.IO.Path.Combine(PrivateDependencies.ModuleFolder, "Invoke-SweepChunk.ps1"),
        ];
    }
}
