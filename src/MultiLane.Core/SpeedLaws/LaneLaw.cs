namespace MultiLane;

/// <summary>
/// A speed law for code outside the kernels, which takes one density at a time and need not know the law's type.
/// </summary>
internal abstract class LaneLaw(ISpeedLaw formula)
{
    /// <summary>The struct that kernels are specialised for.</summary>
    public ISpeedLaw Boxed { get; } = formula;

    public double FreeSpeed { get; } = formula.FreeSpeed;
    public double CriticalDensity { get; } = formula.CriticalDensity;
    public double FreeFlowDensity { get; } = formula.FreeFlowDensity;
    public double MaxWaveSpeed { get; } = formula.MaxWaveSpeed;
    public double Capacity => Flow(CriticalDensity);

    /// <summary>
    /// Makes a law of a kind. The speed and the capacity are in the solvers' units, the capacity divided by jam
    /// density.
    /// </summary>
    public static LaneLaw Create(SpeedLaw kind, double freeSpeed, double capacity, SpeedCurve? curve = null) =>
        kind switch
        {
            SpeedLaw.Linear => new LaneLaw<LinearLaw>(new(freeSpeed)),
            SpeedLaw.Triangular => new LaneLaw<TriangularLaw>(new(freeSpeed, capacity)),
            SpeedLaw.Smulders => new LaneLaw<SmuldersLaw>(new(freeSpeed, capacity)),
            _ => new LaneLaw<CustomLaw>(new(freeSpeed, curve!)),
        };

    public abstract double Speed(double density);
    public abstract double Flow(double density);
    public abstract double WaveSpeed(double density);

    /// <summary>The demand, or sending flow: the most that a cell at this density can send on.</summary>
    public abstract double Demand(double density);

    /// <summary>The supply, or receiving flow: the most that a cell at this density can take in.</summary>
    public abstract double Supply(double density);

    public abstract LaneLaw Limited(double speedLimit, double capacity);

    /// <summary>The highest density at which traffic is at least this fast.</summary>
    public double DensityAtSpeed(double speed) =>
        speed >= FreeSpeed ? FreeFlowDensity : Bisection.LastTrue(0, 1, density => Speed(density) >= speed);

    /// <summary>
    /// The lowest density that carries this flow; for more than the capacity, the lowest that carries that.
    /// </summary>
    public double DensityAtFlow(double flow)
    {
        double carried = Math.Min(flow, Capacity);
        return Bisection.LastTrue(0, CriticalDensity, density => Flow(density) < carried);
    }
}

/// <summary>The <see cref="LaneLaw"/> that wraps one law's struct.</summary>
internal sealed class LaneLaw<TLaw>(TLaw formula) : LaneLaw(formula)
    where TLaw : struct, ISpeedLaw
{
    public readonly TLaw Formula = formula;

    public override double Speed(double density) => Fast.Max(Formula.Speed(new Scalar(density)).Value, 0);

    public override double Flow(double density) => Fast.Max(Formula.Flow(new Scalar(density)).Value, 0);

    public override double WaveSpeed(double density) => Math.Abs(Formula.WaveSpeed(new Scalar(density)).Value);

    [MethodImpl(Hot)]
    public override double Demand(double density) => Formula.Flow(new Scalar(Fast.Min(density, CriticalDensity))).Value;

    [MethodImpl(Hot)]
    public override double Supply(double density) =>
        Fast.Max(Formula.Flow(new Scalar(Fast.Max(density, CriticalDensity))).Value, 0);

    public override LaneLaw Limited(double speedLimit, double capacity) =>
        new LaneLaw<LimitedLaw<TLaw>>(new(this, speedLimit, capacity));
}
