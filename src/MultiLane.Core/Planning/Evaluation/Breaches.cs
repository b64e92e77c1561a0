namespace MultiLane;

/// <summary>The ways in which work can break the limits.</summary>
[Flags]
internal enum Breaches
{
    None = 0,
    QueueLength = 1,
    RampQueueLength = 2,

    /// <summary>The queue outgrew the road, so it may be of any length.</summary>
    QueueBeyondRoad = 4,
    Delay = 8,
    QueueDuration = 16,
    Diverted = 32,

    /// <summary>The queue keeps its limit, but that of a zone or a road which carried more would not.</summary>
    LooserZoneQueue = 64,
}
