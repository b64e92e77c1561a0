namespace MultiLane;

public sealed record LaneChangeRow : TimedRow
{
    public double Time { get; init; }
    public int Id { get; init; }
    public double Position { get; init; }
    public int FromLane { get; init; }
    public int ToLane { get; init; }
}
