namespace MultiLane.IO;

/// <summary>A sweep's options: its folder, the cases to run, and where. Without Slurm options they run here.</summary>
internal sealed record SweepOptions(
    string? Folder,
    IReadOnlyList<int>? CaseNumbers,
    int? ThreadCount,
    SlurmOptions? Slurm
);

/// <summary>Runs the chosen cases of a new or a stored sweep, and hands over their results in order.</summary>
internal sealed class SweepRun
{
    private readonly SweepOptions options;
    private readonly SweepFolder? folder;

    private SweepRun(SweepOptions options, SweepFolder? folder, List<SweepCase> cases)
    {
        this.options = options;
        this.folder = folder;
        Cases = cases;
    }

    public List<SweepCase> Cases { get; }

    /// <summary>Starts a sweep. A folder, if there is one, must be new or hold this very sweep.</summary>
    public static SweepRun Start(SweepPlan plan, SweepOptions options)
    {
        if (options.Folder is null && options.Slurm is not null)
        {
            throw InputException.Of(
                "PathNeeded",
                $"-Engine Slurm needs -Path, a folder that the cluster's nodes share."
            );
        }

        var folder = options.Folder is null ? null : new SweepFolder(options.Folder);
        if (plan.Cases.Count > 0)
        {
            folder?.Claim(plan.Cases);
        }

        return new(options, folder, plan.Choose(options.CaseNumbers));
    }

    public static SweepRun Reopen(SweepOptions options)
    {
        if (options.Folder is null)
        {
            throw InputException.Of(
                "PathNeeded",
                $"There is nothing to sweep. Give roads, or -Parameter and -ScriptBlock, "
                    + $"or the -Path of an earlier sweep."
            );
        }

        var folder = new SweepFolder(options.Folder);
        return new(options, folder, folder.ReadCases(options.CaseNumbers));
    }

    /// <summary>Runs the cases. Each goes to one of the two callbacks, on the calling thread.</summary>
    public void Run(
        Action<SweepCase, CaseResult> finished,
        Action<SweepCase, InputException> failed,
        RunContext context
    )
    {
        bool hasWarned = false;
        RunCases(Deliver, context);

        void Deliver(SweepCase one, CaseResult result)
        {
            if (result.Failure is { } failure)
            {
                failed(one, new InputException(failure.Id, failure.Message).At(one.ToString()));
                return;
            }

            // A total would come too late for a sweep that is stopped early.
            if (!hasWarned && result.Warnings is { Length: > 0 })
            {
                hasWarned = true;
                context.Warn(SweepWarnings.FirstCaseWithWarning(one.Number));
            }

            finished(one, result);
        }
    }

    private void RunCases(Action<SweepCase, CaseResult> deliver, RunContext context)
    {
        if (options.Slurm is { } slurm)
        {
            new SlurmSweep(folder!, Cases, slurm, deliver, context).Run();
        }
        else
        {
            OrderedWork.Run(
                Cases.Count,
                options.ThreadCount,
                RunHere,
                (i, result) => deliver(Cases[i], result),
                context
            );
        }
    }

    private CaseResult RunHere(int index, RunContext context) =>
        folder is null ? Cases[index].Run(context) : folder.LoadOrRun(Cases[index], context);
}
