namespace MultiLane;

/// <summary>
/// The equilibria of a road whose lanes are each uniform: where they end, and how stable that is. A state has one
/// density a lane, as a fraction of its jam density.
/// </summary>
internal sealed class UniformRoad
{
    private const double Rounding = 1e-12;

    /// <summary>The small ε with which local stability is tried.</summary>
    private const double Nudge = 1e-7;

    /// <summary>The distance within which a perturbed state has come back: far less than a nudge.</summary>
    private const double BackWithin = Nudge / 100;

    /// <summary>What a limit may be off by, since it stops at a tiny gain and not at none.</summary>
    private const double LimitError = Rounding / 10;

    /// <summary>The most sweeps over the pairs: enough for equal speeds to spread over 16 lanes, to rounding.</summary>
    private const int MostSweeps = 1000;

    private readonly RoadModel model;
    private readonly Relaxation? relaxation;

    public UniformRoad(RoadModel model)
    {
        this.model = model;
        Pairs = [.. Enumerable.Range(0, model.LaneCount - 1).Select(slow => new LanePair(model, slow))];
        relaxation = model.LaneCount > 2 ? new(model, 0, model.LaneCount) : null;
    }

    /// <summary>The pairs of adjacent lanes, by the slower of the two.</summary>
    public LanePair[] Pairs { get; }

    private IEnumerable<int> Lanes => Enumerable.Range(0, model.LaneCount);

    public static PairState PairOf(double[] state, int slow) => new(state[slow], state[slow + 1]);

    public double[] Limit(double[] state)
    {
        if (relaxation is not null)
        {
            return model.Road.LaneChangeRate == 0 ? state : relaxation.Limit(state);
        }

        var (slow, fast) = Pairs[0].Limit(PairOf(state, 0));
        return [slow, fast];
    }

    /// <summary>
    /// A state within the tolerance of rest, moved onto any boundary between classes that is as near.
    /// </summary>
    public double[] Settled(double[] state, double tolerance)
    {
        double[] settled = [.. state];
        for (int sweep = 0; sweep < (relaxation is null ? 1 : MostSweeps); sweep++)
        {
            double[] before = [.. settled];
            for (int slow = 0; slow < Pairs.Length; slow++)
            {
                var pair = PairOf(settled, slow);
                (settled[slow], settled[slow + 1]) = Pairs[slow].Settled(pair, tolerance) ?? pair;
            }

            if (Distance(before, settled) < LimitError / 10)
            {
                break;
            }
        }

        return relaxation is null ? settled : Limit(settled);
    }

    /// <summary>Moves an amount, a fraction of the jam density of the lane entered, from one lane to another.</summary>
    public double[] Moved(double[] state, int from, int to, double amount)
    {
        double[] moved = [.. state];
        moved[to] += amount;
        moved[from] -= amount * (model.Jam[to] / model.Jam[from]);
        return moved;
    }

    /// <summary>The most that can be moved with both densities still in range.</summary>
    public double Admissible(double[] state, int from, int to) =>
        Math.Min(1 - state[to], state[from] * (model.Jam[from] / model.Jam[to]));

    /// <summary>The stability of a steady state against a move from one lane to another.</summary>
    public Stability StabilityOf(double[] steady, int from, int to, bool isOnlyRest)
    {
        if (Admissible(steady, from, to) <= Rounding)
        {
            return Stability.NotAdmissible;
        }

        if (isOnlyRest)
        {
            return Stability.GloballyAsymptotic;
        }

        double nudge = Math.Min(Nudge, Admissible(steady, from, to));
        return Returns(Moved(steady, from, to, nudge), steady) ? Stability.Asymptotic : Stability.Marginal;
    }

    /// <summary>The stability of a steady state against every move between two lanes, neighbours or not.</summary>
    public Stability StabilityOf(double[] steady)
    {
        if (IsOnlyRest(steady))
        {
            return Stability.GloballyAsymptotic;
        }

        var moves = Lanes.SelectMany(from => Lanes.Where(to => to != from).Select(to => (From: from, To: to)));
        bool someStay = moves.Any(move => StabilityOf(steady, move.From, move.To, false) == Stability.Marginal);
        return someStay ? Stability.Marginal : Stability.Asymptotic;
    }

    /// <summary>
    /// Whether this is the only steady state with its number of vehicles. More vehicles on one side of a lane line
    /// never make more cross toward that side, so no state of rest is passed on the way in from all vehicles at the
    /// slow side, or all at the fast one. If both end here, every state does. A rule with zeros inside the square need
    /// not keep that order; of more than two lanes nothing is claimed then.
    /// </summary>
    public bool IsOnlyRest(double[] steady)
    {
        bool keepsOrder = relaxation is null || model.Road.RateTable?.StopsShort != true;
        return keepsOrder && Returns(Packed(steady, Lanes), steady) && Returns(Packed(steady, Lanes.Reverse()), steady);
    }

    private static double Distance(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Max();

    private bool Returns(double[] start, double[] steady)
    {
        // At the edge of the range a move can be so small that staying put would pass for coming back.
        double halfWay = Distance(start, steady) / 2;
        return Distance(Limit(start), steady) <= Math.Min(BackWithin, halfWay) + LimitError;
    }

    /// <summary>The same vehicles, filling the lanes to a jam in the given order.</summary>
    private double[] Packed(double[] state, IEnumerable<int> order)
    {
        double vehicles = Lanes.Sum(lane => state[lane] * model.Jam[lane]);
        double[] packed = new double[state.Length];
        foreach (int lane in order)
        {
            packed[lane] = Math.Clamp(vehicles / model.Jam[lane], 0, 1);
            vehicles -= packed[lane] * model.Jam[lane];
        }

        return packed;
    }
}
