using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>
/// Runs sbatch, squeue, scontrol and scancel without a shell, so that no argument is ever interpreted.
/// </summary>
internal static partial class SlurmCommands
{
    /// <summary>Slurm's default MaxArraySize, for a cluster that does not show its configuration.</summary>
    private const int UsualArrayLimit = 1001;

    /// <summary>The most tasks of one array, on whichever of the clusters takes the job.</summary>
    public static int ArrayLimit(string? clusters)
    {
        string?[] each = clusters is null or "all" ? [null] : [.. clusters.Split(',')];
        return each.Min(cluster =>
        {
            string configuration = Run("scontrol", [.. On(cluster), "show", "config"]).Output;
            int indices = NumberIn(ArraySize(), configuration) ?? UsualArrayLimit;
            return Math.Min(indices, NumberIn(ArrayTasks(), configuration) ?? indices);
        });
    }

    /// <summary>
    /// Submits a job; null if the controller did not answer, though it may have taken the job all the same.
    /// </summary>
    public static SlurmJob? Submit(IEnumerable<string> arguments, string folder, string? clusters)
    {
        var (succeeded, output, error) = Run("sbatch", ["--parsable", .. arguments]);
        if (succeeded && JobId().Match(output) is { Success: true } found)
        {
            var cluster = found.Groups[2];
            return new(found.Groups[1].Value, cluster.Success ? cluster.Value : null, folder);
        }

        if (!succeeded && NoAnswer().IsMatch(error))
        {
            return null;
        }

        return (succeeded ? Find(folder, clusters) : null)
            ?? throw InputException.Of(
                "SlurmRefused",
                $"sbatch refused the job: {error.Trim()} Check -SlurmOption against the cluster's rules."
            );
    }

    /// <summary>The user's job that works in a folder, if one waits or runs.</summary>
    public static SlurmJob? Find(string folder, string? clusters)
    {
        string listing = Run(
            "squeue",
            [.. On(clusters), "--noheader", "--all", "--format=%F %Z", $"--user={Environment.UserName}"]
        ).Output;
        string? cluster =
            clusters is "all" || clusters?.Contains(',', StringComparison.Ordinal) == true ? null : clusters;
        foreach (string line in listing.Split('\n', StringSplitOptions.TrimEntries))
        {
            string[] fields = line.Split(' ', 2);
            if (fields is ["CLUSTER:", var name])
            {
                cluster = name;
            }
            else if (fields is [var id, var workingFolder] && workingFolder == folder)
            {
                return new(id, cluster, folder);
            }
        }

        return null;
    }

    public static SlurmJobState StateOf(SlurmJob job)
    {
        var (succeeded, output, error) = Run(
            "squeue",
            [.. On(job.Cluster), "--noheader", "--format=%i", $"--jobs={job.Id}"]
        );
        if (succeeded)
        {
            // Asked about a cluster, squeue may name it in a line of its own, even without a header.
            return TaskLine().IsMatch(output) ? SlurmJobState.Queued : SlurmJobState.Ended;
        }

        bool isForgotten = error.Contains("Invalid job id", StringComparison.Ordinal);
        return isForgotten ? SlurmJobState.Ended : SlurmJobState.Unknown;
    }

    /// <summary>
    /// Whether the job with this id works in another folder. Ids come round again, and a sweep's folder may be a copy.
    /// </summary>
    public static bool WorksElsewhere(SlurmJob job)
    {
        string listing = Run("squeue", [.. On(job.Cluster), "--noheader", "--format=%Z", $"--jobs={job.Id}"]).Output;
        var folders = listing.Split('\n', StringSplitOptions.TrimEntries).Where(Path.IsPathRooted);
        return folders.Any(folder => folder != job.Folder);
    }

    public static void Cancel(SlurmJob job) => Run("scancel", [.. On(job.Cluster), job.Id]);

    private static string[] On(string? clusters) => clusters is null ? [] : [$"--clusters={clusters}"];

    private static int? NumberIn(Regex setting, string configuration) =>
        setting.Match(configuration) is { Success: true } found
            ? int.Parse(found.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : null;

    /// <summary>
    /// Whether an environment variable would hide the job from squeue and scancel, or keep sbatch from returning.
    /// </summary>
    private static bool Interferes(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal)
        || variable == "SBATCH_WAIT";

    private static (bool Succeeded, string Output, string Error) Run(string program, string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string variable in start.Environment.Keys.Where(Interferes).ToList())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using var process = Process.Start(start)!;
            var error = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode == 0, output, error.Result);
        }
        catch (Win32Exception)
        {
            throw InputException.Of(
                "SlurmNotFound",
                $"-Engine Slurm needs {program}, which is not on the PATH. "
                    + $"Run on a cluster's login node, or use -Engine Local."
            );
        }
    }

    [GeneratedRegex(@"MaxArraySize\s*=\s*([0-9]{1,9})")]
    private static partial Regex ArraySize();

    [GeneratedRegex(@"max_array_tasks=([0-9]{1,9})", RegexOptions.IgnoreCase)]
    private static partial Regex ArrayTasks();

    [GeneratedRegex(@"^([0-9]+)(?:;(\S+))?\s*$", RegexOptions.Multiline)]
    private static partial Regex JobId();

    [GeneratedRegex(@"^ *[0-9]", RegexOptions.Multiline)]
    private static partial Regex TaskLine();

    [GeneratedRegex("timed out|Unable to contact slurm controller|Zero Bytes were transmitted|temporarily unavailable")]
    private static partial Regex NoAnswer();
}
