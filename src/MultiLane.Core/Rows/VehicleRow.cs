namespace MultiLane;

/// <summary>One vehicle at one time. The position is its rear bumper's.</summary>
public sealed record VehicleRow : TimedRow
{
    /// <summary>Since the start of the run: in seconds, or in a normalised road's unit of time.</summary>
    public double Time { get; init; }

    /// <summary>The vehicle's number, which it keeps throughout the run.</summary>
    public int Id { get; init; }

    /// <summary>Counted from 1, the slow lane.</summary>
    public int Lane { get; init; }

    /// <summary>Along the road, in its length unit.</summary>
    public double Position { get; init; }

    /// <summary>In km/h or mph, as the road's units have it.</summary>
    public double Speed { get; init; }

    /// <summary>Null for the first vehicle in a lane of an open road.</summary>
    public double? Headway { get; init; }

    /// <summary>In vehicles on a length unit of the lane; on a normalised road, a fraction of jam density.</summary>
    public double Density { get; init; }
}
