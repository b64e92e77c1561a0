namespace MultiLane;

/// <summary>One vehicle at one time. The position is its rear bumper's.</summary>
public sealed record VehicleRow : TimedRow
{
    public double Time { get; init; }
    public int Id { get; init; }
    public int Lane { get; init; }
    public double Position { get; init; }
    public double Speed { get; init; }

    /// <summary>Null for the first vehicle in a lane of an open road.</summary>
    public double? Headway { get; init; }
    public double Density { get; init; }
}
