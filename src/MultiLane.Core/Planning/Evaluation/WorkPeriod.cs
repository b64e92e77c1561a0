namespace MultiLane;

/// <summary>
/// Closures that follow each other before traffic has recovered, and what they do together. The times are those of
/// the work within the run; the impact lasts until it is felt no more.
/// </summary>
internal sealed record WorkPeriod(IReadOnlyList<LaneClosure> Closures, double Start, double End, Impact Impact)
{
    /// <summary>The distances from the road's start between which queues stood; null if none did.</summary>
    public (double Tail, double Head)? Queued { get; init; }
}
