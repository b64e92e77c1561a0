namespace MultiLane;

/// <summary>What can be said of work and its limits.</summary>
internal enum Verdict
{
    NoLimit,
    Holds,
    Broken,

    /// <summary>
    /// No limit is seen to break, but the road, the run or the counts do not cover the work and its queue.
    /// </summary>
    Unknown,
}
