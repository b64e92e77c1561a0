namespace MultiLane;

public sealed record LaneClosure : RoadStretch
{
    internal LaneClosure() { }

    /// <summary>Of each lane left open; null if they keep their own.</summary>
    public double? Capacity { get; internal init; }

    /// <summary>The lane does not exist here (after a drop, before a gain), so it holds no vehicles even at the start.</summary>
    public bool IsAbsent { get; internal init; }

    public override string ToString() =>
        Describe()
        + (IsAbsent ? " (no lane)" : "")
        + (Capacity is null ? "" : FormattableString.Invariant($", capacity {Capacity:G6}"));
}
