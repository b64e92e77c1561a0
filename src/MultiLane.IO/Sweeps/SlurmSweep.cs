namespace MultiLane.IO;

/// <summary>
/// Runs a sweep's unfinished cases as a job array, and again for those that a failed task left unfinished.
/// </summary>
internal sealed class SlurmSweep(
    SweepFolder folder,
    IReadOnlyList<SweepCase> cases,
    SlurmOptions options,
    Action<SweepCase, CaseResult> deliver,
    RunContext context
)
{
    /// <summary>
    /// The most tasks by default. Each task starts a PowerShell, so many small tasks waste the cluster.
    /// </summary>
    private const int UsualTasks = 100;
    private const int FirstPollMilliseconds = 250;
    private const int LongestPollMilliseconds = 5000;
    private const int MostUnansweredPolls = 60;
    private const int MostSubmissions = 5;
    private const int FirstPauseMilliseconds = 1000;

    private readonly string submissions = Path.Combine(folder.Location, "slurm");
    private int delivered;

    public void Run()
    {
        options.Validate();
        JoinLiveJobs();
        string? logs = null;
        for (int attempt = 0; attempt <= options.RetryCount; attempt++)
        {
            var unfinished = Unfinished();
            if (unfinished.Count == 0)
            {
                break;
            }

            if (attempt > 0)
            {
                string logFolder = Path.GetRelativePath(folder.Location, logs!);
                context.Warn(SweepWarnings.SlurmCasesResubmitted(unfinished.Count, logFolder));
            }

            logs = CreateJobFolder();
            var job = Submit(Prepare(unfinished, logs), logs);
            Follow(job, isOwn: true);
        }

        var givenUp = CaseResult.Failed(
            new(
                "SlurmTaskFailed",
                $"No task finished it in {options.RetryCount + 1} tries. "
                    + $"See the logs in '{logs}', then run the sweep again to resume."
            )
        );
        foreach (var one in cases.Skip(delivered))
        {
            deliver(one, Result(one) ?? givenUp);
        }
    }

    /// <summary>Quotes any text as one word of a POSIX shell.</summary>
    private static string Quoted(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private string CreateJobFolder()
    {
        string name = $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString()[..8]}";
        return Directory.CreateDirectory(Path.Combine(submissions, name)).FullName;
    }

    private CaseResult? Result(SweepCase one) =>
        one.Failure is { } failure ? CaseResult.Failed(failure) : folder.Load(one);

    private List<SweepCase> Unfinished() => [.. cases.Skip(delivered).Where(one => Result(one) is null)];

    /// <summary>
    /// Follows the stored jobs. A job whose session died goes on, and its cases must not be submitted twice.
    /// </summary>
    private void JoinLiveJobs()
    {
        foreach (var job in SlurmJob.StoredIn(submissions))
        {
            if (Unfinished().Count > 0 && !SlurmCommands.WorksElsewhere(job))
            {
                Follow(job, isOwn: false);
            }
        }
    }

    /// <summary>Writes the chunks and the script, and gives the arguments for sbatch.</summary>
    private List<string> Prepare(List<SweepCase> unfinished, string directory)
    {
        int mostTasks = Math.Max(SlurmCommands.ArrayLimit(options.Clusters), 1);
        int leastSize = (unfinished.Count - 1) / mostTasks + 1;
        int usualSize = (unfinished.Count - 1) / UsualTasks + 1;
        int size = Math.Max(options.ChunkSize ?? usualSize, leastSize);
        var chunks = unfinished.Chunk(size).ToList();
        for (int i = 0; i < chunks.Count; i++)
        {
            AtomicFile.Write(
                Path.Combine(directory, $"chunk-{i}.txt"),
                overwrite: true,
                string.Concat(chunks[i].Select(one => $"{one.Number}\n"))
            );
        }

        string script = Path.Combine(directory, "task.sh");
        string command = string.Join(" ", options.Worker.Append(folder.Location).Select(Quoted));
        AtomicFile.Write(
            script,
            overwrite: true,
            $"#!/bin/sh\nexec {command} {Quoted(Path.Combine(directory, "chunk-"))}\"$SLURM_ARRAY_TASK_ID\".txt\n"
        );

        // Slurm expands % in a log's whole path, even in the part that comes from the working folder.
        string log = Path.Combine(directory.Replace("%", "%%", StringComparison.Ordinal), "task-%a.log");
        string throttle = options.ThrottleLimit is { } limit ? $"%{limit}" : "";
        return
        [
            "--job-name=MultiLane",
            $"--output={log}",
            .. options.ForSbatch,
            $"--chdir={directory}",
            $"--array=0-{chunks.Count - 1}{throttle}",
            script,
        ];
    }

    /// <summary>
    /// A controller that did not answer may have taken the job, so it is looked for before the next try.
    /// </summary>
    private SlurmJob Submit(List<string> arguments, string directory)
    {
        for (int tried = 0; tried < MostSubmissions; tried++)
        {
            var job = SlurmCommands.Submit(arguments, directory, options.Clusters);
            if (job is null)
            {
                context.Warn(SweepWarnings.SlurmNotAnswering());
                context.Cancellation.WaitHandle.WaitOne(FirstPauseMilliseconds << tried);
                job = SlurmCommands.Find(directory, options.Clusters);
            }

            if (job is not null)
            {
                return job;
            }

            context.Cancellation.ThrowIfCancellationRequested();
        }

        throw InputException.Of(
            "SlurmUnreachable",
            $"Slurm's controller did not answer sbatch in {MostSubmissions} tries. "
                + $"Once it does, run the sweep again to resume."
        );
    }

    /// <summary>
    /// Waits for a job. Leaving early, as on Ctrl+C, cancels a job that this run submitted. One that it joined may have
    /// another follower.
    /// </summary>
    private void Follow(SlurmJob job, bool isOwn)
    {
        SlurmJobState? state = null;
        try
        {
            if (isOwn)
            {
                job.Store();
            }

            state = Watch(job, isOwn);
        }
        finally
        {
            if (state is null && isOwn)
            {
                SlurmCommands.Cancel(job);
            }
        }

        if (state == SlurmJobState.Unknown)
        {
            throw InputException.Of(
                "SlurmUnreachable",
                $"squeue has stopped answering about job {job.Id}. Once it does, run the sweep again to resume."
            );
        }

        if (state == SlurmJobState.Ended)
        {
            job.Forget();
        }
    }

    /// <summary>
    /// Hands over finished cases in order until the job ends or is lost. A joined one may run more cases than are
    /// wanted.
    /// </summary>
    private SlurmJobState Watch(SlurmJob job, bool isOwn)
    {
        int wait = FirstPollMilliseconds;
        int unanswered = 0;
        while (true)
        {
            context.Cancellation.WaitHandle.WaitOne(wait);
            context.Cancellation.ThrowIfCancellationRequested();
            var state = SlurmCommands.StateOf(job);
            unanswered = state == SlurmJobState.Unknown ? unanswered + 1 : 0;
            DeliverFinished();
            if (state == SlurmJobState.Ended || unanswered > MostUnansweredPolls)
            {
                return state;
            }

            if (!isOwn && delivered == cases.Count)
            {
                return SlurmJobState.Queued;
            }

            // Each wait is an eighth longer, to spare the controller during a long job.
            wait = Math.Min(wait + wait / 8, LongestPollMilliseconds);
        }
    }

    private void DeliverFinished()
    {
        while (delivered < cases.Count && Result(cases[delivered]) is { } result)
        {
            deliver(cases[delivered], result);
            delivered++;
        }

        context.ReportProgress((double)delivered / cases.Count);
    }
}
