namespace MultiLane;

/// <summary>A trip through the whole road that departs at <see cref="Time"/>, any wait at the entry included.</summary>
public sealed record TravelTimeRow : TimedRow
{
    /// <summary>The time since the start of the run: in seconds, or in a normalised road's unit of time.</summary>
    public double Time { get; init; }

    /// <summary>
    /// The trip's duration, in the unit of <see cref="Time"/>; null if the run ends before the trip does.
    /// </summary>
    public double? TravelTime { get; init; }

    /// <summary>The time lost against free speed; null if the run ends before the trip does.</summary>
    public double? DelayMinutes { get; init; }
}
