namespace MultiLane;

/// <summary>
/// One lane of a neighbouring pair, as lane changing sees it. Nobody enters it at its ceiling or above.
/// </summary>
internal readonly record struct ExchangeSide(
    LaneLaw Law,
    double IncentiveScale,
    double Jam,
    bool IsOpen,
    double Ceiling = 1
);

/// <summary>Moves vehicles between two neighbouring lanes.</summary>
internal abstract unsafe class ExchangeKernel
{
    public static ExchangeKernel Create(
        Type pack,
        ExchangeSide slow,
        ExchangeSide fast,
        ILaneChangeRule rule,
        int order
    )
    {
        bool alike = slow.Jam == fast.Jam && Math.Min(slow.Ceiling, fast.Ceiling) == 1;
        bool plain = slow.IsOpen && fast.IsOpen && alike;
        Type[] types =
        [
            pack,
            slow.Law.Boxed.GetType(),
            fast.Law.Boxed.GetType(),
            rule.GetType(),
            Switch(plain),
            Switch(order == 2),
        ];
        return Packs.Specialise<ExchangeKernel>(typeof(ExchangeKernel<,,,,,>), types, slow, fast, rule);

        static Type Switch(bool on) => on ? typeof(On) : typeof(Off);
    }

    /// <summary>Updates cells [first, end) of both lanes. The exposure is ν·Δt.</summary>
    public abstract void Exchange(double* slow, double* fast, int first, int end, double exposure);

    internal interface ISwitch
    {
        static abstract bool IsOn { get; }
    }

    private readonly struct On : ISwitch
    {
        public static bool IsOn => true;
    }

    private readonly struct Off : ISwitch
    {
        public static bool IsOn => false;
    }
}

/// <summary>
/// Amounts are fractions of the slow lane's jam density, and gains are speeds of the fast lane. A plain pair has
/// both lanes open, one jam density and no ceiling. The midpoint rule makes the rate second order.
/// </summary>
internal sealed unsafe class ExchangeKernel<T, TSlow, TFast, TRule, TPlain, TMidpoint> : ExchangeKernel
    where T : struct, ISimd<T>
    where TSlow : struct, ISpeedLaw
    where TFast : struct, ISpeedLaw
    where TRule : struct, ILaneChangeRule
    where TPlain : struct, ExchangeKernel.ISwitch
    where TMidpoint : struct, ExchangeKernel.ISwitch
{
    /// <summary>A move this small is rounding in the speeds, not a reason to change lanes.</summary>
    private const double Negligible = 1e-14;

    /// <summary>Below every density: where one free lane is better than the other, no cell may be skipped.</summary>
    private const double NeverContent = -1;

    // Not read-only, so that the loop broadcasts their fields straight from memory.
    private TSlow slowLaw;
    private TFast fastLaw;
    private TRule rule;

    /// <summary>Turns a speed of the slow lane into the speed of the fast lane that is as attractive.</summary>
    private readonly double speedRatio;

    /// <summary>Turns a gain into the incentive that a rule takes, from 0 to 1.</summary>
    private readonly double gainScale;

    /// <summary>An amount as a fraction of the fast lane's jam density, and back.</summary>
    private readonly double toFast;
    private readonly double toSlow;

    /// <summary>A closed lane attracts nobody, so the gain toward it is cut off at zero.</summary>
    private readonly double leastGain;
    private readonly double mostGain;

    /// <summary>The amount that closes a gain of 1 where speeds fall fastest. Under linear laws it is exact.</summary>
    private readonly double amountPerGain;

    /// <summary>
    /// While both lanes are at these densities or below, neither is better, and their cells are skipped.
    /// </summary>
    private readonly double slowContent;
    private readonly double fastContent;

    /// <summary>The density up to which each lane may be entered.</summary>
    private readonly double slowCeiling;
    private readonly double fastCeiling;

    public ExchangeKernel(ExchangeSide slow, ExchangeSide fast, TRule rateRule)
    {
        slowLaw = (TSlow)slow.Law.Boxed;
        fastLaw = (TFast)fast.Law.Boxed;
        rule = rateRule;
        slowCeiling = Math.Min(slow.Ceiling, rule.TargetLimit);
        fastCeiling = Math.Min(fast.Ceiling, rule.TargetLimit);
        speedRatio = slow.IncentiveScale / fast.IncentiveScale;
        gainScale = fast.IncentiveScale;

        // Rounded down, so that emptying the fast lane cannot take more than it holds.
        toFast = slow.Jam / fast.Jam;
        toSlow = fast.Jam / slow.Jam * (1 - 1e-15);
        leastGain = slow.IsOpen ? double.NegativeInfinity : 0;
        mostGain = fast.IsOpen ? double.PositiveInfinity : 0;
        amountPerGain =
            1
            / (
                speedRatio * slowLaw.SpeedSlope(default(Scalar)).Value
                + toFast * fastLaw.SpeedSlope(default(Scalar)).Value
            );
        double freeGain = fast.Law.FreeSpeed - speedRatio * slow.Law.FreeSpeed;
        bool freeLanesTie = Math.Abs(freeGain) * amountPerGain < Negligible / 2;
        slowContent = freeLanesTie ? slow.Law.FreeFlowDensity : NeverContent;
        fastContent = freeLanesTie ? fast.Law.FreeFlowDensity : NeverContent;
    }

    private static bool BothLinear
    {
        [MethodImpl(Inline)]
        get => TSlow.IsLinear && TFast.IsLinear;
    }

    /// <summary>
    /// The source term of Piu, Herty and Puppo's balance law, by one explicit step:
    /// moved = min(ν·Δt·rate(ρh, ρk), ρh, μ − ρk, what makes the speeds equal), from lane h into the better lane k.
    /// </summary>
    [MethodImpl(Hot)]
    public override void Exchange(double* slow, double* fast, int first, int end, double exposure)
    {
        T strength = T.All(exposure * rule.Scale);
        T zero = T.All(0);
        T ratio = T.All(speedRatio);
        T perGain = T.All(amountPerGain);
        T slowFree = T.All(slowContent);
        T fastFree = T.All(fastContent);
        nint firstCell = first;
        nint lastPack = end - T.Width;
        for (nint i = first & -T.Width; i < end; i += T.Width)
        {
            T slowDensity = T.Load(slow + i);
            T fastDensity = T.Load(fast + i);
            if (!BothLinear && NoneAbove(T.Max(slowDensity - slowFree, fastDensity - fastFree), zero))
            {
                continue;
            }

            // The gain is positive where the fast lane is the better one.
            T gain = T.MulSub(ratio, slowLaw.Speed(slowDensity), fastLaw.Speed(fastDensity));
            if (!TPlain.IsOn)
            {
                gain = T.Min(T.Max(gain, T.All(leastGain)), T.All(mostGain));
            }

            T source = T.IfGreater(gain, zero, slowDensity, fastDensity);
            T target = T.IfGreater(gain, zero, fastDensity, slowDensity);
            T sourceUnit = T.IfGreater(gain, zero, T.All(1), T.All(toSlow));
            T targetUnit = T.IfGreater(gain, zero, T.All(toSlow), T.All(1));

            // At most what the source holds, what the target has room for, and what makes the speeds equal.
            T ceiling = TPlain.IsOn
                ? T.All(rule.TargetLimit)
                : T.IfGreater(gain, zero, T.All(fastCeiling), T.All(slowCeiling));
            T room = ceiling - target;
            T fits = TPlain.IsOn ? T.Min(source, room) : T.Min(source * sourceUnit, room * targetUnit);
            T most = T.Min(fits, T.Abs(gain) * perGain);
            if (i < firstCell || i > lastPack)
            {
                // The pack reaches outside the range, where nothing may move.
                T index = T.Indices + T.All(i);
                most = T.IfGreater(T.All(first), index, zero, T.IfGreater(T.All(end), index, most, zero));
            }

            if (NoneAbove(most, T.All(Negligible)))
            {
                continue;
            }

            T limit = BothLinear ? most : T.Min(fits, Equalising(slowDensity, fastDensity, gain));
            T scale = TPlain.IsOn ? strength : strength * targetUnit;
            T incentive = T.Abs(gain) * T.All(gainScale);
            T moved = T.Min(scale * rule.Rate(source, target, incentive), limit);
            if (TMidpoint.IsOn)
            {
                moved = T.Min(scale * RateHalfway(slowDensity, fastDensity, gain, moved), limit);
            }

            T towardFast = T.TimesSign(T.IfGreater(most, T.All(Negligible), moved, zero), gain);
            T.Store(slow + i, slowDensity - towardFast);
            T.Store(
                fast + i,
                TPlain.IsOn ? fastDensity + towardFast : T.MulAdd(towardFast, T.All(toFast), fastDensity)
            );
        }
    }

    [MethodImpl(Inline)]
    private static bool NoneAbove(T values, T bound) => T.GreaterBits(values, bound) == 0;

    /// <summary>The explicit midpoint rule: the rate once half of the first estimate has moved.</summary>
    [MethodImpl(Inline)]
    private T RateHalfway(T slowDensity, T fastDensity, T gain, T moved)
    {
        T half = T.TimesSign(T.All(0.5) * moved, gain);
        T slowMid = slowDensity - half;
        T fastMid = T.MulAdd(half, T.All(toFast), fastDensity);
        T gainMid = T.MulSub(T.All(speedRatio), slowLaw.Speed(slowMid), fastLaw.Speed(fastMid));
        T source = T.IfGreater(gain, T.All(0), slowMid, fastMid);
        T target = T.IfGreater(gain, T.All(0), fastMid, slowMid);
        return rule.Rate(source, target, T.Abs(gainMid) * T.All(gainScale));
    }

    /// <summary>
    /// A Newton step toward equal speeds, gain / (|v′slow| + |v′fast|), taken again with the steepest slopes that it
    /// would meet. It never overshoots, and what it leaves shrinks quadratically from step to step.
    /// </summary>
    [MethodImpl(Inline)]
    private T Equalising(T slowDensity, T fastDensity, T gain)
    {
        T newton = gain / GainSlope(slowDensity, fastDensity);
        T slowLowest = T.Min(slowDensity, slowDensity - newton);
        T fastLowest = T.Min(fastDensity, T.MulAdd(newton, T.All(toFast), fastDensity));
        return T.Abs(gain) / GainSlope(slowLowest, fastLowest);
    }

    [MethodImpl(Inline)]
    private T GainSlope(T slowDensity, T fastDensity) =>
        T.MulAdd(T.All(speedRatio), slowLaw.SpeedSlope(slowDensity), T.All(toFast) * fastLaw.SpeedSlope(fastDensity));
}
