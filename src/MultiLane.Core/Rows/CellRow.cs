namespace MultiLane;

/// <summary>One cell of one lane, at one time. The position is the cell's centre.</summary>
public sealed record CellRow : TimedRow
{
    public double Time { get; init; }
    public int Lane { get; init; }
    public double Position { get; init; }
    public double Density { get; init; }
    public double Speed { get; init; }
    public double Flow { get; init; }
}
