namespace MultiLane;

/// <summary>One cell of one lane, at one time. The position is the cell's centre.</summary>
public sealed record CellRow : TimedRow
{
    /// <summary>The time since the start of the run: in seconds, or in a normalised road's unit of time.</summary>
    public double Time { get; init; }

    /// <summary>The lane's number, counted from 1, the slow lane.</summary>
    public int Lane { get; init; }

    /// <summary>The position along the road, in its length unit.</summary>
    public double Position { get; init; }

    /// <summary>
    /// The density, in vehicles on a length unit of the lane; on a normalised road, a fraction of jam density.
    /// </summary>
    public double Density { get; init; }

    /// <summary>The speed, in km/h or mph, as the road's units have it.</summary>
    public double Speed { get; init; }

    /// <summary>The flow, in vehicles an hour.</summary>
    public double Flow { get; init; }
}
