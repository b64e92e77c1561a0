namespace MultiLane.IO;

/// <summary>
/// A figure whose distribution a risk gives: in each run, and as its 50th, 90th and 95th percentiles.
/// </summary>
internal sealed record RiskMeasure(
    string Name,
    AmountKind Kind,
    Func<ClosureWindow, double> OfRun,
    Func<ClosureRisk, double[]> Percentiles,
    Func<PlanningTerms, double?> Limit
)
{
    public static RiskMeasure Queue { get; } =
        new(
            "Longest queue",
            AmountKind.Length,
            run => run.MaxQueueLength,
            risk => [risk.QueueLengthP50, risk.QueueLengthP90, risk.QueueLengthP95],
            terms => terms.MaxQueueLength
        );

    public static RiskMeasure TripDelay { get; } =
        new(
            "Worst delay of a trip",
            AmountKind.Minutes,
            run => run.MaxDelayMinutes,
            risk => [risk.DelayMinutesP50, risk.DelayMinutesP90, risk.DelayMinutesP95],
            terms => terms.MaxDelayMinutes
        );

    public static RiskMeasure AddedDelay { get; } =
        new(
            "Added delay",
            AmountKind.VehicleHours,
            run => run.AddedDelayHours,
            risk => [risk.DelayHoursP50, risk.DelayHoursP90, risk.DelayHoursP95],
            _ => null
        );

    public static RiskMeasure Cost { get; } =
        new(
            "Cost to road users",
            AmountKind.Money,
            run => run.Cost,
            risk => [risk.CostP50, risk.CostP90, risk.CostP95],
            _ => null
        );

    /// <summary>The shares of runs at or below the percentiles.</summary>
    public static IReadOnlyList<double> Ranks { get; } = [0.5, 0.9, 0.95];

    /// <summary>The measure that decides the verdict: the queue, unless only the delay has a limit.</summary>
    public static RiskMeasure Deciding(RiskResult risk) =>
        risk.Terms is { MaxQueueLength: null, MaxDelayMinutes: not null } ? TripDelay : Queue;

    public double? LimitOf(RiskResult risk) => risk.Terms is { } terms ? Limit(terms) : null;
}
