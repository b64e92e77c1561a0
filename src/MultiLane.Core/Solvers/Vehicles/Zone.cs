namespace MultiLane;

/// <summary>A stretch of one lane along which its rules stay the same. Positions count from the road's start.</summary>
internal sealed record Zone(double From, double To, Segment Segment, LaneRules Rules, double IncentiveScale)
{
    /// <summary>
    /// Where the next closure ahead stops this lane; infinite if none does, or if drivers do not heed it yet.
    /// </summary>
    public double Wall { get; set; } = double.PositiveInfinity;

    /// <summary>In a merge zone, the side (+1 or −1) toward which vehicles must leave; elsewhere 0.</summary>
    public int MergeSide { get; set; }

    public bool IsMergeZone => MergeSide != 0;

    /// <summary>
    /// Whether the lanes on both sides go on past this one's closure, so that vehicles take whichever has more room.
    /// </summary>
    public bool MergesEitherWay { get; set; }

    /// <summary>Whether the lane ends within a merge length, heeded or not.</summary>
    public bool EndsSoon { get; set; }

    /// <summary>
    /// Whether some lane here ends soon, so that all merge in turn: by the gaps alone, and whatever μ is.
    /// </summary>
    public bool MergesInTurn { get; set; }

    /// <summary>
    /// The factor by which drivers here go faster than the law allows at their headway, up to the speed limit.
    /// </summary>
    public double RelaxationFactor { get; init; } = 1;

    /// <summary>The segment that begins at the wall ahead, heeded or not.</summary>
    public Segment? Beyond { get; set; }

    public QueueWeight QueueWeight { get; init; }

    /// <summary>The least headway at which the lane keeps its speed and stays within its capacity.</summary>
    public double CapacityHeadway { get; init; }

    /// <summary>The headway from which no other lane can offer a vehicle a gain.</summary>
    public double UnhinderedHeadway { get; init; }
}
