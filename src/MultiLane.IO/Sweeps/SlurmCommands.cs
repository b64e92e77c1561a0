using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>Slurm's own programs, started without a shell, so that no argument is ever interpreted.</summary>
internal static partial class SlurmCommands
{
    /// <summary>Slurm's default, for a cluster that does not show its configuration.</summary>
    private const int UsualArrayLimit = 1001;

    public static int ArrayLimit() =>
        ArraySize().Match(Run("scontrol", "show", "config").Output) is { Success: true } found
            ? int.Parse(found.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : UsualArrayLimit;

    /// <summary>Returns the job's id.</summary>
    public static string Submit(IEnumerable<string> arguments)
    {
        var (succeeded, output, error) = Run("sbatch", ["--parsable", .. arguments]);
        var id = JobId().Match(output);
        if (!succeeded || !id.Success)
        {
            throw InputException.Of(
                "SlurmRefused",
                $"sbatch refused the job: {error.Trim()} Check -SlurmOption against the cluster's rules."
            );
        }

        return id.Groups[1].Value;
    }

    public static SlurmJobState StateOf(string job)
    {
        var (succeeded, output, error) = Run("squeue", "--noheader", "--format=%i", $"--jobs={job}");
        if (succeeded)
        {
            return output.Trim().Length > 0 ? SlurmJobState.Queued : SlurmJobState.Ended;
        }

        bool isForgotten = error.Contains("Invalid job id", StringComparison.Ordinal);
        return isForgotten ? SlurmJobState.Ended : SlurmJobState.Unknown;
    }

    public static void Cancel(string job) => Run("scancel", job);

    private static (bool Succeeded, string Output, string Error) Run(string program, params string[] arguments)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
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

    [GeneratedRegex(@"^([0-9]+)(?:;.*)?\s*$", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
