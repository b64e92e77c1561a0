namespace MultiLane;

/// <summary>One lane of a neighbouring pair, as lane changing sees it.</summary>
internal readonly record struct ExchangeSide(LaneLaw Law, double IncentiveScale, double Jam, bool IsOpen);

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
        bool plain = slow.IsOpen && fast.IsOpen && slow.Jam == fast.Jam;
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
/// both lanes open and one jam density. The midpoint rule makes the rate second order.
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

    // Not read-only, so that the loop broadcasts their fields straight from memory.
    private TSlow slowLaw;
    private TFast fastLaw;
    private TRule rule;
    private readonly double speedRatio,
        gainScale,
        toFast,
        toSlow,
        leastGain,
        mostGain,
        amountPerGain,
        slowFlat,
        fastFlat;

    public ExchangeKernel(ExchangeSide slow, ExchangeSide fast, TRule rateRule)
    {
        (slowLaw, fastLaw, rule) = ((TSlow)slow.Law.Boxed, (TFast)fast.Law.Boxed, rateRule);
        (speedRatio, gainScale) = (slow.IncentiveScale / fast.IncentiveScale, fast.IncentiveScale);

        // Rounded down, so that emptying the fast lane cannot take more than it holds.
        (toFast, toSlow) = (slow.Jam / fast.Jam, fast.Jam / slow.Jam * (1 - 1e-15));
        (leastGain, mostGain) = (slow.IsOpen ? double.NegativeInfinity : 0, fast.IsOpen ? double.PositiveInfinity : 0);
        amountPerGain =
            1
            / (
                speedRatio * slowLaw.SpeedSlope(default(Scalar)).Value
                + toFast * fastLaw.SpeedSlope(default(Scalar)).Value
            );
        bool freeLanesTie =
            Math.Abs(fast.Law.FreeSpeed - speedRatio * slow.Law.FreeSpeed) * amountPerGain < Negligible / 2;
        (slowFlat, fastFlat) = freeLanesTie ? (slow.Law.FreeFlowDensity, fast.Law.FreeFlowDensity) : (-1, -1);
    }

    private static bool BothLinear
    {
        [MethodImpl(Inline)]
        get => TSlow.IsLinear && TFast.IsLinear;
    }

    [MethodImpl(Hot)]
    public override void Exchange(double* slow, double* fast, int first, int end, double exposure)
    {
        T strength = T.All(exposure * rule.Scale),
            zero = T.All(0),
            ratio = T.All(speedRatio),
            perGain = T.All(amountPerGain),
            slowFree = T.All(slowFlat),
            fastFree = T.All(fastFlat);
        nint firstCell = first,
            lastPack = end - T.Width;
        for (nint i = first & -T.Width; i < end; i += T.Width)
        {
            T a = T.Load(slow + i),
                b = T.Load(fast + i);
            if (!BothLinear && T.GreaterBits(T.Max(a - slowFree, b - fastFree), zero) == 0)
            {
                continue;
            }

            T gain = T.MulSub(ratio, slowLaw.Speed(a), fastLaw.Speed(b));
            gain = TPlain.IsOn ? gain : T.Min(T.Max(gain, T.All(leastGain)), T.All(mostGain));
            T source = T.IfGreater(gain, zero, a, b),
                target = T.IfGreater(gain, zero, b, a);
            T sourceUnit = T.IfGreater(gain, zero, T.All(1), T.All(toSlow)),
                targetUnit = T.IfGreater(gain, zero, T.All(toSlow), T.All(1));

            // At most what the source holds, what the target has room for, and what makes the speeds equal.
            T room = T.All(rule.TargetLimit) - target;
            T fits = TPlain.IsOn ? T.Min(source, room) : T.Min(source * sourceUnit, room * targetUnit);
            T most = T.Min(fits, T.Abs(gain) * perGain);
            if (i < firstCell || i > lastPack)
            {
                T index = T.Indices + T.All(i);
                most = T.IfGreater(T.All(first), index, zero, T.IfGreater(T.All(end), index, most, zero));
            }

            if (T.GreaterBits(most, T.All(Negligible)) == 0)
            {
                continue;
            }

            T limit = BothLinear ? most : T.Min(fits, Equalising(a, b, gain));
            T scale = TPlain.IsOn ? strength : strength * targetUnit,
                incentive = T.Abs(gain) * T.All(gainScale);
            T moved = T.Min(scale * rule.Rate(source, target, incentive), limit);
            if (TMidpoint.IsOn)
            {
                T half = T.TimesSign(T.All(0.5) * moved, gain),
                    midA = a - half,
                    midB = T.MulAdd(half, T.All(toFast), b);
                incentive = T.Abs(T.MulSub(ratio, slowLaw.Speed(midA), fastLaw.Speed(midB))) * T.All(gainScale);
                moved = T.Min(
                    scale
                        * rule.Rate(
                            T.IfGreater(gain, zero, midA, midB),
                            T.IfGreater(gain, zero, midB, midA),
                            incentive
                        ),
                    limit
                );
            }

            moved = T.TimesSign(T.IfGreater(most, T.All(Negligible), moved, zero), gain);
            T.Store(slow + i, a - moved);
            T.Store(fast + i, TPlain.IsOn ? b + moved : T.MulAdd(moved, T.All(toFast), b));
        }
    }

    /// <summary>
    /// A Newton step toward equal speeds, taken again with the steepest slopes that it would meet.
    /// It never overshoots, and what it leaves shrinks quadratically from step to step.
    /// </summary>
    [MethodImpl(Inline)]
    private T Equalising(T a, T b, T gain)
    {
        T newton = gain / T.MulAdd(T.All(speedRatio), slowLaw.SpeedSlope(a), T.All(toFast) * fastLaw.SpeedSlope(b));
        T lowestA = T.Min(a, a - newton),
            lowestB = T.Min(b, T.MulAdd(newton, T.All(toFast), b));
        return T.Abs(gain)
            / T.MulAdd(T.All(speedRatio), slowLaw.SpeedSlope(lowestA), T.All(toFast) * fastLaw.SpeedSlope(lowestB));
    }
}
