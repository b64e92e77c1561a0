namespace MultiLane;

/// <summary>A numerical flux between two adjacent cells.</summary>
internal interface IFlux
{
    /// <summary>
    /// The power of two by which <see cref="Between"/> is multiplied to give the flux. A kernel applies it once, with
    /// its step.
    /// </summary>
    static abstract double Scale { get; }

    static abstract T Between<T, TLaw>(ref TLaw law, T upstream, T downstream)
        where T : struct, ISimd<T>
        where TLaw : struct, ISpeedLaw;
}

/// <summary>
/// The flux of Rusanov (1961, Zh. Vychisl. Mat. Mat. Fiz. 1): F = ½(f(l) + f(r) − a(r − l)), with a the faster of the
/// two waves.
/// </summary>
internal readonly struct RusanovFlux : IFlux
{
    public static double Scale => 0.5;

    [MethodImpl(Inline)]
    public static T Between<T, TLaw>(ref TLaw law, T upstream, T downstream)
        where T : struct, ISimd<T>
        where TLaw : struct, ISpeedLaw
    {
        // Grouped by cell, the downstream term cannot round to above zero and drain an empty cell.
        T wave = T.MaxAbs(law.WaveSpeed(upstream), law.WaveSpeed(downstream));
        return TLaw.IsLinear
            ? T.MulAdd(upstream, law.Speed(upstream) + wave, downstream * (law.Speed(downstream) - wave))
            : T.MulAdd(wave, upstream, law.Flow(upstream)) + (law.Flow(downstream) - wave * downstream);
    }
}

/// <summary>
/// Godunov's flux in the form of Lebacque (1996, Proc. 13th ISTTT): F = min(f(min(l, ρc)), f(max(r, ρc))), the lesser
/// of the upstream cell's demand and the downstream cell's supply.
/// </summary>
internal readonly struct GodunovFlux : IFlux
{
    public static double Scale => 1;

    [MethodImpl(Inline)]
    public static T Between<T, TLaw>(ref TLaw law, T upstream, T downstream)
        where T : struct, ISimd<T>
        where TLaw : struct, ISpeedLaw
    {
        T critical = T.All(law.CriticalDensity);
        return T.Min(law.Flow(T.Min(upstream, critical)), law.Flow(T.Max(downstream, critical)));
    }
}
