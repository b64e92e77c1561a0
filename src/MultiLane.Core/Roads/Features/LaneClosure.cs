namespace MultiLane;

/// <summary>A lane closure: lanes that nobody may enter, along a stretch and for a time.</summary>
public sealed record LaneClosure : RoadStretch
{
    internal LaneClosure() { }

    /// <summary>The capacity of each lane left open, in the road's flow unit; null if they keep their own.</summary>
    public double? Capacity { get; internal init; }

    /// <summary>
    /// The queue discharge flow of each lane left open, in the road's flow unit; null if the road's capacity drop
    /// decides.
    /// </summary>
    public double? QueueDischarge { get; internal init; }

    /// <summary>
    /// Whether the lane does not exist here (after a drop, before a gain), and so holds no vehicles even at the start.
    /// </summary>
    public bool IsAbsent { get; internal init; }

    /// <summary>What a planner notes of the search that the closure came from. No file keeps it.</summary>
    internal IClosureOrigin? Origin { get; init; }

    /// <inheritdoc/>
    public override string ToString() =>
        Describe()
        + (IsAbsent ? " (no lane)" : "")
        + (Capacity is null ? "" : Invariant.Text($", capacity {Capacity:G6}"))
        + (QueueDischarge is null ? "" : Invariant.Text($", discharge {QueueDischarge:G6}"));
}
