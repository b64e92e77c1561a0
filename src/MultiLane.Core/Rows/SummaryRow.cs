namespace MultiLane;

/// <summary>The totals of a run. On a normalised road, hours and minutes both mean its unit of time.</summary>
public sealed record SummaryRow : Row
{
    public double VehiclesAtStart { get; init; }

    /// <summary>Onto the road, at the entry and by ramps.</summary>
    public double VehiclesEntered { get; init; }
    public double VehiclesExited { get; init; }
    public double VehiclesOnRoad { get; init; }

    /// <summary>Not yet on the road, at the entry and on ramps.</summary>
    public double VehiclesWaiting { get; init; }
    public double VehicleHours { get; init; }
    public double DelayHours { get; init; }
    public double MaxDelayMinutes { get; init; }
    public double MaxQueueLength { get; init; }

    /// <summary>The farthest that a queue's tail got from where its head had been.</summary>
    public double MaxQueueReach { get; init; }
    public long Steps { get; init; }
    public double Duration { get; init; }

    /// <summary>When the worst-delayed trip departed.</summary>
    public double? MaxDelayTime { get; init; }

    /// <summary>When the queue was longest, and where its tail was then.</summary>
    public double? MaxQueueTime { get; init; }
    public double? MaxQueuePosition { get; init; }
    public bool QueueReachedEntry { get; init; }
    public bool QueueCleared { get; init; }
    public DateTime? StartClock { get; init; }
}
