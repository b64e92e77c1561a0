namespace MultiLane;

/// <summary>Lanes that nobody may enter, along a stretch and for a time.</summary>
public sealed record LaneClosure : RoadStretch
{
    internal LaneClosure() { }

    /// <summary>Of each lane left open; null if they keep their own.</summary>
    public double? Capacity { get; internal init; }

    /// <summary>
    /// What each lane left open carries once a queue has formed; null if the road's capacity drop decides.
    /// </summary>
    public double? QueueDischarge { get; internal init; }

    /// <summary>
    /// The lane does not exist here (after a drop, before a gain), so it holds no vehicles even at the start.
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
