namespace MultiLane;

/// <summary>One cell of one lane, at one time. The position is the cell's centre.</summary>
public sealed record CellRow : TimedRow
{
    /// <summary>Since the start of the run: in seconds, or in a normalised road's unit of time.</summary>
    public double Time { get; init; }

    /// <summary>Counted from 1, the slow lane.</summary>
    public int Lane { get; init; }

    /// <summary>Along the road, in its length unit.</summary>
    public double Position { get; init; }

    /// <summary>In vehicles on a length unit of the lane; on a normalised road, a fraction of jam density.</summary>
    public double Density { get; init; }

    /// <summary>In km/h or mph, as the road's units have it.</summary>
    public double Speed { get; init; }

    /// <summary>In vehicles an hour.</summary>
    public double Flow { get; init; }
}
