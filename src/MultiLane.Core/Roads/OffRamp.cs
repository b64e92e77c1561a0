namespace MultiLane;

public sealed record OffRamp
{
    internal OffRamp(double position, double share) => (Position, Share) = (position, share);

    public double Position { get; }

    /// <summary>The fraction of passing vehicles that leave.</summary>
    public double Share { get; }

    public override string ToString() => FormattableString.Invariant($"at {Position:G6}: {Share * 100:G4}% leave");
}
