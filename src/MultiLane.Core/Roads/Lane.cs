namespace MultiLane;

/// <summary>One lane's speed law, in the road's units. Lane 1 is the slow, outer lane.</summary>
public sealed record Lane
{
    internal Lane() { }

    /// <summary>The lane's number, counted from 1, the slow lane.</summary>
    public int Number { get; internal init; }

    /// <summary>How speed falls with density.</summary>
    public SpeedLaw SpeedLaw { get; internal init; }

    /// <summary>The free speed.</summary>
    public double MaxSpeed { get; internal init; }

    /// <summary>The highest flow of the lane.</summary>
    public double Capacity { get; internal init; }

    /// <summary>The density at which traffic stands.</summary>
    public double JamDensity { get; internal init; }

    internal SpeedCurve? Curve { get; init; }
    internal DensityProfile Density { get; init; } = DensityProfile.Empty;

    /// <summary>
    /// Whether the capacity is a free parameter of the lane's law. Linear and Custom laws fix it by their shape.
    /// </summary>
    internal bool HasOwnCapacity => SpeedLaw is SpeedLaw.Triangular or SpeedLaw.Smulders;

    internal LaneLaw Law(UnitSystem units) =>
        LaneLaw.Create(SpeedLaw, MaxSpeed / units.Hour, Capacity / JamDensity / units.Hour, Curve);

    /// <inheritdoc/>
    public override string ToString() => Invariant.Text($"{Number}: {SpeedLaw} {MaxSpeed:G4}");
}
