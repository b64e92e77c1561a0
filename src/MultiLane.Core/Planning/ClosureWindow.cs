namespace MultiLane;

/// <summary>One possible start of the work. The worst delay and queue are those from that start until traffic is as it would be without the work.</summary>
public sealed record ClosureWindow : Row
{
    /// <summary>A DateTime on a dated road, else the time since the start: either is what Add-LaneClosure takes.</summary>
    public object StartTime { get; init; } = 0.0;
    public object EndTime { get; init; } = 0.0;

    /// <summary>Of each lane left open; 0 if none is.</summary>
    public double Capacity { get; init; }
    public double AddedDelayHours { get; init; }
    public double MaxDelayMinutes { get; init; }
    public double MaxQueueLength { get; init; }
    public double Cost { get; init; }
    public bool Acceptable { get; init; }

    /// <summary>False if the work's queue is still there when the data ends; the figures are then too low.</summary>
    public bool QueueCleared { get; init; }

    /// <summary>The queue was longer than the road, so longer than <see cref="MaxQueueLength"/>.</summary>
    public bool QueueReachedEntry { get; init; }

    /// <summary>The start, as the time since the start of the run.</summary>
    public double Time { get; init; }

    internal ClosureSearch? Search { get; init; }

    internal static IEnumerable<string> Warnings(IReadOnlyList<ClosureWindow> windows)
    {
        if (windows.Count(window => !window.QueueCleared) is > 0 and var uncleared)
        {
            yield return $"For {uncleared} of {windows.Count} starts the queue has not cleared when the data ends (QueueCleared is false). They are not acceptable; add later demand to judge them.";
        }

        if (windows.Count(window => window.QueueReachedEntry) is > 0 and var spilled)
        {
            yield return $"For {spilled} of {windows.Count} starts the queue reaches the entry (QueueReachedEntry), so it is longer than reported. Lengthen the road upstream.";
        }
    }
}
