using MathNet.Numerics.Statistics;

namespace MultiLane;

/// <summary>
/// What one closure did over all matching days and capacities. P50 is the median; P90 is passed one time in ten.
/// </summary>
public sealed record ClosureRisk : Row
{
    /// <summary>
    /// The share of runs that break a limit or whose queue outlasts the data; null if no limit was given.
    /// </summary>
    public double? Probability { get; init; }

    /// <summary>The days that were tried.</summary>
    public int Days { get; init; }

    /// <summary>The runs of all those days together.</summary>
    public int Runs { get; init; }

    /// <summary>The median of the longest queue on the road.</summary>
    public double QueueLengthP50 { get; init; }

    /// <summary>Its 90th percentile.</summary>
    public double QueueLengthP90 { get; init; }

    /// <summary>Its 95th percentile.</summary>
    public double QueueLengthP95 { get; init; }

    /// <summary>The median of the worst trip's delay.</summary>
    public double DelayMinutesP50 { get; init; }

    /// <summary>Its 90th percentile.</summary>
    public double DelayMinutesP90 { get; init; }

    /// <summary>Its 95th percentile.</summary>
    public double DelayMinutesP95 { get; init; }

    /// <summary>The median of the vehicle-hours that the work adds.</summary>
    public double DelayHoursP50 { get; init; }

    /// <summary>Their 90th percentile.</summary>
    public double DelayHoursP90 { get; init; }

    /// <summary>Their 95th percentile.</summary>
    public double DelayHoursP95 { get; init; }

    /// <summary>The median cost.</summary>
    public double CostP50 { get; init; }

    /// <summary>Its 90th percentile.</summary>
    public double CostP90 { get; init; }

    /// <summary>Its 95th percentile.</summary>
    public double CostP95 { get; init; }

    /// <summary>The cost to expect.</summary>
    public double MeanCost { get; init; }

    /// <summary>The runs behind the figures. A row from a file has lost them.</summary>
    internal IReadOnlyList<ClosureWindow> EachRun { get; init; } = [];

    internal static ClosureRisk Of(List<ClosureWindow> runs, bool hasLimit)
    {
        double[] queues = [.. runs.Select(run => run.MaxQueueLength).Order()];
        double[] minutes = [.. runs.Select(run => run.MaxDelayMinutes).Order()];
        double[] hours = [.. runs.Select(run => run.AddedDelayHours).Order()];
        double[] costs = [.. runs.Select(run => run.Cost).Order()];
        return new()
        {
            Probability = hasLimit ? (double)runs.Count(run => !run.Acceptable) / runs.Count : null,
            Days = runs.DistinctBy(run => run.Time).Count(),
            Runs = runs.Count,
            QueueLengthP50 = Percentile(queues, 50),
            QueueLengthP90 = Percentile(queues, 90),
            QueueLengthP95 = Percentile(queues, 95),
            DelayMinutesP50 = Percentile(minutes, 50),
            DelayMinutesP90 = Percentile(minutes, 90),
            DelayMinutesP95 = Percentile(minutes, 95),
            DelayHoursP50 = Percentile(hours, 50),
            DelayHoursP90 = Percentile(hours, 90),
            DelayHoursP95 = Percentile(hours, 95),
            CostP50 = Percentile(costs, 50),
            CostP90 = Percentile(costs, 90),
            CostP95 = Percentile(costs, 95),
            MeanCost = costs.Average(),
            Units = runs[0].Units,
            Road = runs[0].Road,
            EachRun = runs,
        };
    }

    /// <summary>The runs that a percentile rests on: those up to the nearest at or above it.</summary>
    internal List<ClosureWindow> RunsUpTo(double percentile, Func<ClosureWindow, double> figure)
    {
        double rounding = 1e-9 * Math.Abs(percentile);
        var above = EachRun.Select(figure).Where(value => value >= percentile - rounding);
        double nearest = above.DefaultIfEmpty(percentile).Min();
        return [.. EachRun.Where(run => figure(run) <= nearest + rounding)];
    }

    /// <summary>Between the two nearest ranks, as a spreadsheet's PERCENTILE has it.</summary>
    private static double Percentile(double[] sorted, double percent) =>
        SortedArrayStatistics.QuantileCustom(sorted, percent / 100, QuantileDefinition.Excel);
}
