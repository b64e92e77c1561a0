namespace MultiLane;

/// <summary>A trip through the whole road that departs at <see cref="Time"/>, any wait at the entry included.</summary>
public sealed record TravelTimeRow : TimedRow
{
    public double Time { get; init; }

    /// <summary>Null if the run ends before the trip does.</summary>
    public double? TravelTime { get; init; }
    public double? DelayMinutes { get; init; }
}
