namespace MultiLane;

/// <summary>A stretch of one lane along which its rules stay the same. Positions count from the road's start.</summary>
internal sealed record Zone(double From, double To, LaneRules Rules, double IncentiveScale)
{
    /// <summary>Where the next closure ahead stops this lane; infinite if none does.</summary>
    public double Wall { get; set; } = double.PositiveInfinity;

    /// <summary>In a merge zone, the side (+1 or −1) toward which vehicles must leave; elsewhere 0.</summary>
    public int MergeSide { get; set; }

    public bool IsMergeZone => MergeSide != 0;

    /// <summary>
    /// Under a capacity, speed is at most this times the headway beyond s: a line that meets the law where its flow is
    /// that capacity. A least time headway would not do, since platoons that spread out slip through above it.
    /// </summary>
    public double SpeedPerGap { get; init; }

    /// <summary>At this headway or more, no lane can offer a vehicle anything.</summary>
    public double ContentHeadway { get; init; }
}
