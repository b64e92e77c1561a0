namespace MultiLane;

/// <summary>Some lanes shut on a stretch, and what each lane left open then carries. It has no time yet.</summary>
internal sealed record Work(IReadOnlyList<int> Lane, double From, double To) : IExtraWork
{
    public double? Capacity { get; init; }
    public double? QueueDischarge { get; init; }
    public double? Speed { get; init; }

    /// <summary>What an open lane passes behind a queue, before any capacity drop of the road's.</summary>
    public double QueuedFlow => QueueDischarge ?? Capacity ?? double.PositiveInfinity;

    public static Work Of(LaneClosure closure) =>
        new(closure.Lane, closure.From, closure.To)
        {
            Capacity = closure.Capacity,
            QueueDischarge = closure.QueueDischarge,
        };

    /// <summary>The same work with its capacity and its discharge multiplied.</summary>
    public Work Scaled(double factor) =>
        this with
        {
            Capacity = factor * Capacity,
            QueueDischarge = factor * QueueDischarge,
        };

    public bool HasFiguresOf(Work other) =>
        (Capacity, QueueDischarge, Speed) == (other.Capacity, other.QueueDischarge, other.Speed);

    public bool IsSameAs(Work other) =>
        HasFiguresOf(other) && (From, To) == (other.From, other.To) && Lane.SequenceEqual(other.Lane);

    public IEnumerable<RoadStretch> StretchesOn(Road road)
    {
        var alone = AddTo(road with { Closures = [], SpeedLimits = [] }, new(0, null), end: null);
        return alone.Stretches;
    }

    public Road AddTo(Road road, Moment? start, Moment? end)
    {
        var stretch = new StretchOptions(Lane, From, To, start, end);
        road = road.WithClosure(stretch, Capacity, queueDischarge: QueueDischarge);
        return Speed is { } speed ? road.WithSpeedLimit(stretch with { Lane = null }, speed) : road;
    }
}
