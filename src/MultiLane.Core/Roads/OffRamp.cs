namespace MultiLane;

/// <summary>A place at which a share of the traffic leaves.</summary>
public sealed record OffRamp
{
    internal OffRamp(double position, double share)
    {
        Position = position;
        Share = share;
    }

    /// <summary>Along the road, in its length unit.</summary>
    public double Position { get; }

    /// <summary>The fraction of passing vehicles that leave.</summary>
    public double Share { get; }

    /// <inheritdoc/>
    public override string ToString() => Invariant.Text($"at {Position:G6}: {Share * 100:G4}% leave");
}
