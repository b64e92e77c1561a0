namespace MultiLane;

/// <summary>One vehicle's move into a neighbouring lane.</summary>
public sealed record LaneChangeRow : TimedRow
{
    /// <summary>The time since the start of the run: in seconds, or in a normalised road's unit of time.</summary>
    public double Time { get; init; }

    /// <summary>The vehicle's number, which it keeps throughout the run.</summary>
    public int Id { get; init; }

    /// <summary>The position along the road, in its length unit.</summary>
    public double Position { get; init; }

    /// <summary>The lane left.</summary>
    public int FromLane { get; init; }

    /// <summary>The lane entered.</summary>
    public int ToLane { get; init; }
}
