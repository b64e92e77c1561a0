namespace MultiLane;

/// <summary>A place at which traffic leaves: a fixed share of it, or a flow as counts give it.</summary>
public sealed record OffRamp
{
    internal OffRamp(double position, double share)
    {
        Position = position;
        Share = share;
    }

    internal OffRamp(double position, DemandProfile demand)
        : this(position, double.NaN)
    {
        Demand = demand;
    }

    /// <summary>Along the road, in its length unit.</summary>
    public double Position { get; }

    /// <summary>The fraction of passing vehicles that leave; NaN where <see cref="Demand"/> decides it.</summary>
    public double Share { get; }

    /// <summary>The flow that wants to leave; null for a fixed share.</summary>
    public DemandProfile? Demand { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        Demand is null
            ? Invariant.Text($"at {Position:G6}: {Share * 100:G4}% leave")
            : Invariant.Text($"at {Position:G6}: {Demand}");
}
