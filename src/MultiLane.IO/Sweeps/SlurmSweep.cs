namespace MultiLane.IO;

/// <summary>
/// The worker is the command line that runs one chunk, given the sweep's folder and a file of case numbers.
/// </summary>
internal sealed record SlurmOptions(
    IReadOnlyList<string> Worker,
    IReadOnlyList<string> PassThrough,
    int? ChunkSize,
    int RetryCount
);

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
    /// <summary>Each task starts a PowerShell, so many small tasks waste the cluster.</summary>
    private const int UsualTasks = 100;
    private const int FirstPollMilliseconds = 250;
    private const int LongestPollMilliseconds = 5000;
    private const int MostUnansweredPolls = 60;
    private const int MostRetries = 100;

    private int delivered;

    public void Run()
    {
        CheckOptions();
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
                context.Warn(
                    $"Slurm left {unfinished.Count} cases unfinished; they are submitted again. "
                        + $"The tasks' logs are in '{logs}'."
                );
            }

            logs = CreateJobFolder();
            Follow(Submit(unfinished, logs));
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

    /// <summary>The sweep sets these itself, by their long or their short names.</summary>
    private static bool IsReserved(string option) =>
        option.Split('=')[0] is "--array" or "--chdir" or "--wait" or "--wrap" or ['-', 'a' or 'D' or 'W', ..];

    /// <summary>One word of a POSIX shell, whatever it holds.</summary>
    private static string Quoted(string text) => $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private void CheckOptions()
    {
        Check.Between("RetryCount", options.RetryCount, 0, MostRetries);
        Check.Between("ChunkSize", options.ChunkSize ?? 1, 1, int.MaxValue);
        if (options.PassThrough.FirstOrDefault(IsReserved) is { } reserved)
        {
            throw Check.Refuse(
                "SlurmOption",
                $"'{reserved}'",
                "other options; the sweep sets the array and the folder, and waits by itself"
            );
        }
    }

    private string CreateJobFolder()
    {
        string name = $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid().ToString()[..8]}";
        return Directory.CreateDirectory(Path.Combine(folder.Location, "slurm", name)).FullName;
    }

    private CaseResult? Result(SweepCase one) =>
        one.Failure is { } failure ? CaseResult.Failed(failure) : folder.Load(one);

    private List<SweepCase> Unfinished() => [.. cases.Skip(delivered).Where(one => Result(one) is null)];

    private string Submit(List<SweepCase> unfinished, string directory)
    {
        int mostTasks = Math.Max(SlurmCommands.ArrayLimit(), 1);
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
        return SlurmCommands.Submit([
            "--job-name=MultiLane",
            $"--output={log}",
            .. options.PassThrough,
            $"--chdir={directory}",
            $"--array=0-{chunks.Count - 1}",
            script,
        ]);
    }

    /// <summary>
    /// Hands over finished cases in order while the job runs. Leaving early, as on Ctrl+C, cancels the job.
    /// </summary>
    private void Follow(string job)
    {
        var state = SlurmJobState.Queued;
        int wait = FirstPollMilliseconds;
        int unanswered = 0;
        try
        {
            while (state != SlurmJobState.Ended)
            {
                context.Cancellation.WaitHandle.WaitOne(wait);
                context.Cancellation.ThrowIfCancellationRequested();
                state = SlurmCommands.StateOf(job);
                unanswered = state == SlurmJobState.Unknown ? unanswered + 1 : 0;
                if (unanswered > MostUnansweredPolls)
                {
                    throw InputException.Of(
                        "SlurmUnreachable",
                        $"squeue has stopped answering about job {job}. Once it does, run the sweep again to resume."
                    );
                }

                DeliverFinished();

                // Each wait is an eighth longer, to spare the controller during a long job.
                wait = Math.Min(wait + wait / 8, LongestPollMilliseconds);
            }
        }
        finally
        {
            if (state != SlurmJobState.Ended)
            {
                SlurmCommands.Cancel(job);
            }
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
