namespace MultiLane;

/// <summary>Sums over cells, taken about a shift so that a small spread is not lost to rounding.</summary>
internal record struct CellSums(double Shift, double Offset, double SquaredOffset, double Flow, double Min, double Max);

/// <summary>Reads one lane's cells, over a range that shares one speed law.</summary>
internal abstract unsafe class MeasureKernel
{
    public static MeasureKernel Create(
        Type pack,
        LaneLaw law,
        LaneLaw unlimited,
        double jam,
        double queueSpeedFraction
    ) =>
        Packs.Specialise<MeasureKernel>(
            typeof(MeasureKernel<,>),
            [pack, law.Boxed.GetType()],
            law.Boxed,
            unlimited.FreeSpeed,
            jam,
            law.DensityAtSpeed(queueSpeedFraction * law.FreeSpeed)
        );

    public abstract void Sum(double* density, int count, ref CellSums sums);

    /// <summary>
    /// Adds the lane to the cross-sections from the offset on, and may write up to a pack past the count.
    /// </summary>
    public abstract void Survey(double* density, int count, double trace, CrossSections into, int offset);
}

internal sealed unsafe class MeasureKernel<T, TLaw>(TLaw formula, double freeSpeed, double jam, double queueDensity)
    : MeasureKernel
    where T : struct, ISimd<T>
    where TLaw : struct, ISpeedLaw
{
    public override void Sum(double* density, int count, ref CellSums sums)
    {
        int packed = count & -T.Width;
        Sum<T>(density, packed, ref sums);
        Sum<Scalar>(density + packed, count - packed, ref sums);
    }

    [MethodImpl(Hot)]
    public override void Survey(double* density, int count, double trace, CrossSections into, int offset)
    {
        TLaw law = formula;
        T vehicles = T.All(jam);
        T free = T.All(freeSpeed);
        T lostPerFlow = T.All(jam / freeSpeed);
        T queuedAbove = T.All(queueDensity);
        double* total = into.Density + offset;
        double* flows = into.Flow + offset;
        double* lost = into.Lost + offset;
        double* queued = into.Queued + offset;
        for (nint i = 0; i < count; i += T.Width)
        {
            T rho = T.Max(T.Load(density + i), T.All(trace));
            T flow = T.Max(law.Flow(rho), T.All(0));
            T.Store(total + i, T.MulAdd(vehicles, rho, T.Load(total + i)));
            T.Store(flows + i, T.MulAdd(vehicles, flow, T.Load(flows + i)));
            T.Store(lost + i, T.MulAdd(lostPerFlow, free * rho - flow, T.Load(lost + i)));
            T.Store(queued + i, T.IfGreater(rho, queuedAbove, T.All(1), T.Load(queued + i)));
        }
    }

    private void Sum<TPack>(double* density, int count, ref CellSums sums)
        where TPack : struct, ISimd<TPack>
    {
        TPack shift = TPack.All(sums.Shift);
        TPack offset = default;
        TPack squared = default;
        TPack flow = default;
        TPack min = TPack.All(sums.Min);
        TPack max = TPack.All(sums.Max);
        for (nint i = 0; i < count; i += TPack.Width)
        {
            TPack rho = TPack.Load(density + i);
            TPack away = rho - shift;
            offset = offset + away;
            squared = squared + away * away;
            flow = flow + formula.Flow(rho);
            min = TPack.Min(min, rho);
            max = TPack.Max(max, rho);
        }

        Fold(ref sums, offset, squared, flow, min, max);
    }

    private static void Fold<TPack>(ref CellSums sums, TPack offset, TPack squared, TPack flow, TPack min, TPack max)
        where TPack : struct, ISimd<TPack>
    {
        for (int i = 0; i < TPack.Width; i++)
        {
            sums.Offset += Packs.Element(ref offset, i);
            sums.SquaredOffset += Packs.Element(ref squared, i);
            sums.Flow += Packs.Element(ref flow, i);
            sums.Min = Math.Min(sums.Min, Packs.Element(ref min, i));
            sums.Max = Math.Max(sums.Max, Packs.Element(ref max, i));
        }
    }
}
