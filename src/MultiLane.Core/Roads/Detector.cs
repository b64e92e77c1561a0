namespace MultiLane;

public sealed record Detector
{
    internal Detector(string name, double position, double interval) =>
        (Name, Position, Interval) = (name, position, interval);

    public string Name { get; }
    public double Position { get; }
    public double Interval { get; }

    public override string ToString() => FormattableString.Invariant($"{Name} at {Position:G6}");
}
