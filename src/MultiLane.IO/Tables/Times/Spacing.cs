namespace MultiLane.IO;

/// <summary>Finds the steps between a table's times.</summary>
internal static class Spacing
{
    /// <summary>The decimals of a second to which steps are compared.</summary>
    private const int Decimals = 6;

    /// <summary>
    /// The most common of the steps between rising times, the shorter on a tie; null without two times.
    /// </summary>
    public static double? Usual(IEnumerable<double> steps) =>
        steps
            .Select(step => Math.Round(step, Decimals))
            .Where(step => step > 0)
            .GroupBy(step => step)
            .MaxBy(group => (group.Count(), -group.Key))
            ?.Key;

    public static IEnumerable<double> Steps(IReadOnlyList<double> times) =>
        times.Zip(times.Skip(1), (earlier, later) => later - earlier);
}
