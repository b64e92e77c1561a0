namespace MultiLane;

/// <summary>Warnings about sweeps, on this machine or on Slurm.</summary>
internal static class SweepWarnings
{
    public static Warning FirstCaseWithWarning(int number) =>
        Warning.Of($"Case {number} is the first whose row has a warning.", "Where-Object Warning lists all such rows.");

    public static Warning VehicleCountIsMicroOnly() =>
        Warning.Of(
            $"sets the microscopic cases alone; the macroscopic ones keep the road's density.",
            "To start both alike, give the road a density, or use Compare-Simulation."
        ) with
        {
            Parameter = "VehicleCount",
        };

    /// <summary>
    /// Warns of an ambiguous column that stays text. The reason is the table reader's refusal, which quotes the text.
    /// </summary>
    public static Warning ColumnLeftAsText(string column, string reason) =>
        Warning.Of(
            $"The sweep's column {column} reads two ways, so the script block gets it as it is written.",
            "Write dates with the year first, and numbers without a mark for thousands."
        ) with
        {
            Details = [reason],
        };

    /// <summary>
    /// Warns that unfinished cases were submitted again. The folder of the logs is relative to the sweep's.
    /// </summary>
    public static Warning SlurmCasesResubmitted(int count, string logFolder) =>
        Warning.Of(
            $"Slurm left {Phrases.Count(count, "case")} unfinished, which {Phrases.Are(count)} submitted again.",
            $"See the tasks' logs in '{logFolder}', in the sweep's folder."
        ) with
        {
            IsUrgent = true,
        };

    public static Warning SlurmNotAnswering() =>
        Warning.Of(
            $"Slurm's controller did not answer sbatch, so the sweep looks for the job and tries again.",
            "Wait, or stop it and run it again later to resume."
        ) with
        {
            IsUrgent = true,
        };
}
