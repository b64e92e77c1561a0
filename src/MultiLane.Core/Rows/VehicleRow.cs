namespace MultiLane;

/// <summary>One vehicle at one time. The position is its rear bumper's.</summary>
public sealed record VehicleRow : TimedRow
{
    /// <summary>The time since the start of the run: in seconds, or in a normalised road's unit of time.</summary>
    public double Time { get; init; }

    /// <summary>The vehicle's number, which it keeps throughout the run.</summary>
    public int Id { get; init; }

    /// <summary>The lane's number, counted from 1, the slow lane.</summary>
    public int Lane { get; init; }

    /// <summary>The position along the road, in its length unit.</summary>
    public double Position { get; init; }

    /// <summary>The speed, in km/h or mph, as the road's units have it.</summary>
    public double Speed { get; init; }

    /// <summary>
    /// The distance to the vehicle ahead, in the road's length unit; null for the first vehicle in a lane of an open
    /// road.
    /// </summary>
    public double? Headway { get; init; }

    /// <summary>
    /// The density, in vehicles on a length unit of the lane; on a normalised road, a fraction of jam density.
    /// </summary>
    public double Density { get; init; }
}
