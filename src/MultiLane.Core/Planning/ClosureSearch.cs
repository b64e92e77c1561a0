namespace MultiLane;

/// <summary>The work to be placed in time, and the limits that it must keep, in the road's units.</summary>
internal sealed record ClosureSearch(IReadOnlyList<int> Lane, double From, double To, double WorkDuration)
{
    public const double DefaultValueOfTime = 20;

    public double? Step { get; init; }
    public Moment? EarliestStart { get; init; }
    public Moment? LatestStart { get; init; }
    public double? Capacity { get; init; }
    public double? MaxQueueLength { get; init; }
    public double? MaxDelayMinutes { get; init; }
    public double ValueOfTime { get; init; } = DefaultValueOfTime;
}
