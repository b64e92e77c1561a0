namespace MultiLane.IO;

/// <summary>
/// The options of a sweep on Slurm. The worker is the command line that runs one chunk, given the sweep's folder and a
/// file of case numbers.
/// </summary>
internal sealed record SlurmOptions(
    IReadOnlyList<string> Worker,
    IReadOnlyList<string> PassThrough,
    int? ChunkSize,
    int RetryCount,
    int? ThrottleLimit
)
{
    private const int MostRetries = 100;

    /// <summary>The user's options for sbatch, without --quiet, under which it does not print the job's id.</summary>
    public IEnumerable<string> ForSbatch => PassThrough.Where(option => option is not ("--quiet" or "-Q"));

    /// <summary>The clusters that sbatch may choose from, as one list with commas; null for the usual one.</summary>
    public string? Clusters
    {
        get
        {
            string? clusters = Environment.GetEnvironmentVariable("SBATCH_CLUSTERS");
            foreach (var (option, next) in PassThrough.Zip(PassThrough.Skip(1).Append("")))
            {
                clusters = option.Split('=', 2) switch
                {
                    ["--clusters" or "--cluster", var list] => list,
                    ["--clusters" or "--cluster" or "-M"] => next,
                    [['-', 'M', .. var list]] => list,
                    _ => clusters,
                };
            }

            return string.IsNullOrEmpty(clusters) ? null : clusters;
        }
    }

    public void Validate()
    {
        Check.Between(nameof(RetryCount), RetryCount, 0, MostRetries);
        Check.Between(nameof(ChunkSize), ChunkSize ?? 1, 1, int.MaxValue);
        Check.Between(nameof(ThrottleLimit), ThrottleLimit ?? 1, 1, int.MaxValue);
        if (PassThrough.FirstOrDefault(IsReserved) is { } reserved)
        {
            throw Check.Refuse(
                "SlurmOption",
                $"'{reserved}'",
                "other options; the sweep sets the array and the folder, and waits by itself. "
                    + "-ThrottleLimit limits the tasks that run at once"
            );
        }
    }

    /// <summary>Whether an sbatch option, by its long or its short name, is one that the sweep sets itself.</summary>
    private static bool IsReserved(string option) =>
        option.Split('=')[0] is "--array" or "--chdir" or "--wait" or "--wrap" or ['-', 'a' or 'D' or 'W', ..];
}
