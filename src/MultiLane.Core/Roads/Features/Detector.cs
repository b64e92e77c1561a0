namespace MultiLane;

/// <summary>A virtual detector: a position at which a run counts vehicles and measures their speed.</summary>
public sealed record Detector
{
    internal Detector(string name, double position, double interval)
    {
        Name = name;
        Position = position;
        Interval = interval;
    }

    /// <summary>The name that its rows carry.</summary>
    public string Name { get; }

    /// <summary>The position along the road, in its length unit.</summary>
    public double Position { get; }

    /// <summary>The time that each reading covers.</summary>
    public double Interval { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant.Text($"{Name} at {Position:G6}");
}
