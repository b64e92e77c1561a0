namespace MultiLane;

/// <summary>Uniform densities of two neighbouring lanes, as fractions of jam density.</summary>
internal readonly record struct PairState(double Slow, double Fast);

/// <summary>The lane of a pair that vehicles move into. The paper's ε is positive into the slow one.</summary>
internal enum Into
{
    Slow,
    Fast,
}

/// <summary>
/// The equilibria of two uniform lanes by themselves. They move along the line that keeps their vehicles until the
/// speeds meet, the lane entered reaches μ or the lane left is empty, so their limit needs no simulation.
/// </summary>
internal sealed class LanePair(RoadModel model, int slowLane)
{
    private const double Rounding = 1e-12;
    private const double NoGain = Rounding * 1e-3;

    private readonly LaneLaw slow = model.Laws[slowLane];
    private readonly LaneLaw fast = model.Laws[slowLane + 1];
    private readonly double toFast = model.Jam[slowLane] / model.Jam[slowLane + 1];

    /// <summary>The numerical relaxation, needed only for a rule that can stop short of all three.</summary>
    private readonly Relaxation? relaxation = model.Road.RateTable?.StopsShort == true ? new(model, slowLane, 2) : null;

    /// <summary>
    /// The safe density μ, as a fraction of jam density; the paper's for a lane-change model without one of its own.
    /// </summary>
    public double Mu { get; } = HasNoMu(model.Road) ? PaperRule.Mu : model.Road.SafeDensity;

    /// <summary>Why the paper's classes do not apply to this pair; null if they do.</summary>
    public string? WhyNoClass { get; } = Obstacle(model, slowLane);

    /// <summary>Moves ε, a fraction of the slow lane's jam density, from the fast lane into the slow one.</summary>
    private PairState Perturbed(PairState state, double epsilon) =>
        new(state.Slow + epsilon, state.Fast - epsilon * toFast);

    /// <summary>The most that can move into a lane with both densities still in range.</summary>
    public double Admissible(PairState state, Into lane) =>
        lane == Into.Slow
            ? Math.Min(1 - state.Slow, state.Fast / toFast)
            : Math.Min(state.Slow, (1 - state.Fast) / toFast);

    public PairState Limit(PairState state)
    {
        double gain = Gain(state);
        var better = gain > 0 ? Into.Fast : Into.Slow;
        double full = model.Road.SafeDensity;
        double room = better == Into.Slow ? full - state.Slow : (full - state.Fast) / toFast;
        double most = Math.Min(Admissible(state, better), room);
        bool isLevel = Math.Abs(gain) < NoGain;
        if (isLevel || most <= 0 || model.Road.LaneChangeRate == 0)
        {
            return state;
        }

        if (relaxation?.Limit([state.Slow, state.Fast]) is [var slowEnd, var fastEnd])
        {
            return new(slowEnd, fastEnd);
        }

        double moved = Bisection.LastTrue(0, most, IsStillBetter);
        return Moved(state, better, moved);

        bool IsStillBetter(double amount)
        {
            double gainLeft = Gain(Moved(state, better, amount));
            return better == Into.Fast ? gainLeft > NoGain : gainLeft < -NoGain;
        }
    }

    /// <summary>
    /// The steady state that lies within the tolerance, moved onto any boundary between classes that is as near; null
    /// if there is none.
    /// </summary>
    public PairState? Settled(PairState state, double tolerance)
    {
        tolerance = Math.Max(tolerance, Rounding);
        var limit = Limit(state);
        if (Distance(limit, state) > tolerance)
        {
            return null;
        }

        // Beyond μ nobody moves, so equal speeds have to be looked for on either side.
        double low = -Math.Min(tolerance, Admissible(limit, Into.Fast));
        double high = Math.Min(tolerance, Admissible(limit, Into.Slow));
        if (Gain(Perturbed(limit, low)) < 0 && Gain(Perturbed(limit, high)) > 0)
        {
            var level = Perturbed(limit, Bisection.LastTrue(low, high, epsilon => Gain(Perturbed(limit, epsilon)) < 0));
            bool isNearClassE = level.Slow <= tolerance && WhyNoClass is null;
            return isNearClassE ? Limit(level with { Slow = 0 }) : level;
        }

        return Limit(new(Snapped(limit.Slow), Snapped(limit.Fast)));

        double Snapped(double density)
        {
            if (density <= tolerance)
            {
                return 0;
            }

            return Math.Abs(density - Mu) <= tolerance ? Mu : density;
        }
    }

    /// <summary>The class of a steady state. E wins over A at their common point.</summary>
    public EquilibriumClass Classify(PairState steady)
    {
        if (WhyNoClass is not null)
        {
            return EquilibriumClass.None;
        }

        if (steady.Slow <= Rounding && Gain(steady) >= -Rounding)
        {
            return EquilibriumClass.E;
        }

        bool slowIsFull = steady.Slow >= Mu - Rounding;
        bool fastIsFull = steady.Fast >= Mu - Rounding;
        bool speedsDiffer = Math.Abs(Gain(steady)) > Rounding;
        if (speedsDiffer)
        {
            return slowIsFull ? EquilibriumClass.C : EquilibriumClass.D;
        }

        if (slowIsFull)
        {
            return EquilibriumClass.B1;
        }

        return fastIsFull ? EquilibriumClass.B2 : EquilibriumClass.A;
    }

    private static double Distance(PairState a, PairState b) =>
        Math.Max(Math.Abs(a.Slow - b.Slow), Math.Abs(a.Fast - b.Fast));

    private static bool HasNoMu(Road road) =>
        road is { LaneChangeModel: LaneChangeModel.SpeedDifference, SafeDensity: 1 };

    private static string? Obstacle(RoadModel model, int slowLane)
    {
        var road = model.Road;
        var slow = model.Laws[slowLane];
        var fast = model.Laws[slowLane + 1];
        if (road.LaneChangeRate == 0)
        {
            return "nobody changes lanes at a rate of 0";
        }

        if (HasNoMu(road))
        {
            return "they rest on the paper's safety criterion, which this lane-change model lacks";
        }

        if (road.RateTable?.StopsShort == true)
        {
            return "they need a rate above 0 wherever the paper's criteria hold, and this rule has zeros there";
        }

        bool startsFlat = slow.FreeFlowDensity > 0 || fast.FreeFlowDensity > 0;
        bool curveHasStep = road.Lanes.Skip(slowLane).Take(2).Any(lane => lane.Curve?.IsStrictlyDecreasing == false);
        if (startsFlat || curveHasStep)
        {
            return "they need speeds that fall strictly with density, and this law has a flat part";
        }

        if (road.Incentive != Incentive.Speed)
        {
            return "they need drivers to compare plain speeds (-Incentive Speed)";
        }

        bool speedsCross = Enumerable.Range(0, 1000).Any(i => slow.Speed(i / 1000.0) >= fast.Speed(i / 1000.0));
        return speedsCross ? "they need the second lane to be faster than the first at every density" : null;
    }

    private PairState Moved(PairState state, Into lane, double amount) =>
        Perturbed(state, lane == Into.Slow ? amount : -amount);

    /// <summary>How much better the fast lane is than the slow one.</summary>
    private double Gain(PairState state) =>
        fast.Speed(state.Fast) * model.IncentiveScale(fast.FreeSpeed)
        - slow.Speed(state.Slow) * model.IncentiveScale(slow.FreeSpeed);
}
