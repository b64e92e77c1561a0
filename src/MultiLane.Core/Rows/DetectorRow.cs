namespace MultiLane;

/// <summary>One lane of one detector, over the interval that starts at <see cref="Time"/>. What was not measured is null.</summary>
public sealed record DetectorRow : TimedRow
{
    public double Time { get; init; }
    public string Detector { get; init; } = "";
    public double? Position { get; init; }
    public int Lane { get; init; }
    public double? Count { get; init; }
    public double? Flow { get; init; }
    public double? Speed { get; init; }
    public double? Density { get; init; }
    public double Interval { get; init; }
}
