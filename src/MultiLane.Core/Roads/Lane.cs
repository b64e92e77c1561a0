namespace MultiLane;

/// <summary>One lane's speed law, in the road's units. Lane 1 is the slow, outer lane.</summary>
public sealed record Lane
{
    internal Lane() { }

    public int Number { get; internal init; }
    public SpeedLaw SpeedLaw { get; internal init; }
    public double MaxSpeed { get; internal init; }
    public double Capacity { get; internal init; }
    public double JamDensity { get; internal init; }

    internal SpeedCurve? Curve { get; init; }
    internal DensityProfile Density { get; init; } = DensityProfile.Empty;

    internal LaneLaw Law(UnitSystem units) =>
        LaneLaw.Create(SpeedLaw, MaxSpeed / units.Hour, Capacity / JamDensity / units.Hour, Curve);

    public override string ToString() => FormattableString.Invariant($"{Number}: {SpeedLaw} {MaxSpeed:G4}");
}
