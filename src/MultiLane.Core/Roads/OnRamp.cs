namespace MultiLane;

public sealed record OnRamp
{
    internal OnRamp(double position, DemandProfile demand, double? meteringRate) =>
        (Position, Demand, MeteringRate) = (position, demand, meteringRate);

    public double Position { get; }
    public DemandProfile Demand { get; }

    /// <summary>The most that the ramp lets on; null for one lane's capacity.</summary>
    public double? MeteringRate { get; }

    public override string ToString() =>
        FormattableString.Invariant($"at {Position:G6}: {Demand}")
        + (MeteringRate is null ? "" : FormattableString.Invariant($", metered to {MeteringRate:G6}"));
}
