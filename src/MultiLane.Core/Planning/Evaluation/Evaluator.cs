namespace MultiLane;

/// <summary>
/// Says what shifts of work do to a road, for all the planners, by the cheapest means that is sure: a proof that
/// nobody is delayed, the exact point queue of a plain road, or a simulation of the time in which the work is felt.
/// Several threads may ask at once.
/// </summary>
internal sealed class Evaluator
{
    private readonly RoadModel model;
    private readonly PlanningTerms terms;
    private readonly bool isPlain;

    /// <summary>The run without the work; null where that is proved to have no delay.</summary>
    private readonly Baseline? baseline;

    /// <summary>Work outside this time meets traffic that nobody has given, so it is never known to clear.</summary>
    private readonly (double Start, double End) counted;

    public Evaluator(RoadModel model, SimulationSettings settings, PlanningTerms terms, RunContext context)
    {
        this.terms = terms;
        Settings = settings;
        this.model = model;
        var road = model.Road;
        Bound = new(model);
        counted = RoadChecks.CountedSpan(road);
        baseline = Bound.NeverDelays(settings.Duration) ? null : new(model, settings, context);
        isPlain = baseline is null && PointQueue.Suits(road);
    }

    public Road Road => model.Road;
    public RoadModel Model => model;
    public SimulationSettings Settings { get; }
    public LoadBound Bound { get; }
    public bool KeepsLimitsWithoutWork => baseline is null || Keeps(baseline.Totals);

    /// <summary>The shifts share one place, and follow each other in time.</summary>
    public Impact Of(IReadOnlyList<Shift> shifts, RunContext context) => Evaluate(shifts, calmFrom: null, context);

    /// <summary>The shifts in periods between which traffic recovers, and what each period does.</summary>
    public List<Impact> ByPeriod(IReadOnlyList<Shift> shifts, RunContext context)
    {
        var impacts = new List<Impact>();
        for (int first = 0, end = 1; first < shifts.Count; first = end, end = first + 1)
        {
            Impact? impact = null;
            while (impact is null || StartsBy(end, impact.FeltUntil))
            {
                while (StartsBy(end, Math.Max(shifts[end - 1].End, impact?.FeltUntil ?? 0)))
                {
                    end++;
                }

                impact = Of([.. shifts.Take(first..end)], context);
            }

            impacts.Add(impact);
        }

        return impacts;

        bool StartsBy(int shift, double time) => shift < shifts.Count && shifts[shift].Start <= time;
    }

    /// <summary>Follows the shifts only until no queue stands at or after a time, so the totals mean nothing.</summary>
    public Impact UntilCalm(IReadOnlyList<Shift> shifts, double time, RunContext context) =>
        Evaluate(shifts, time, context);

    /// <summary>Whether no more are delayed just now than without the work, but for rounding.</summary>
    public static bool IsNoWorse(SummaryObserver with, SummaryObserver? without) =>
        with.DelayRate <= (without?.DelayRate ?? 0) * 1.001 + 1e-6;

    private Impact Evaluate(IReadOnlyList<Shift> shifts, double? calmFrom, RunContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        double until = calmFrom ?? shifts[^1].End;
        var impact = Exactly(shifts, until) ?? ByProof(shifts, until) ?? Simulated(shifts, calmFrom, context);
        bool isCounted = shifts[0].Start >= counted.Start && until <= counted.End * (1 + 1e-9);
        return isCounted ? impact : impact with { Cleared = false };
    }

    private Impact? ByProof(IReadOnlyList<Shift> shifts, double until)
    {
        bool isFree = baseline is null && shifts.TakeWhile(shift => shift.Start < until).All(Bound.CannotDelay);
        double? onRamps = Road.OnRamps.Count > 0 ? 0 : null;
        return isFree
            ? new(
                new()
                {
                    MaxQueueDuration = 0,
                    MaxRampQueueLength = onRamps,
                    MaxRampWaitMinutes = onRamps,
                },
                0,
                default,
                Cleared: true,
                until
            )
            : null;
    }

    private Impact? Exactly(IReadOnlyList<Shift> shifts, double until)
    {
        if (!isPlain || PointQueue.Solve(model, Settings, shifts, until) is not { } queue)
        {
            return null;
        }

        if (queue.Delay == 0)
        {
            return new(new() { MaxQueueDuration = 0 }, 0, default, Cleared: true, until);
        }

        var shape = new QueueShape(queue, model, Settings);
        var worst = new SummaryRow
        {
            MaxDelayMinutes = queue.WorstDelay() / Road.Units.Minute,
            MaxQueueLength = shape.Longest,
            MaxTotalQueueLength = shape.LongestTotal,
            MaxQueueDuration = shape.Duration,
            QueueReachedEntry = shape.Reach >= queue.Approach,
        };
        return IsCloseCall(worst, shape, queue.Approach)
            ? null
            : new(worst, queue.Delay / Road.Units.Hour, default, Cleared: true, queue.End);
    }

    /// <summary>
    /// A run of the plan has the grid's small errors, and its verdict is the one that users will check. So where those
    /// could tip it, the run decides: it may join the pieces of a queue, and smears its ends by a few cells.
    /// </summary>
    private bool IsCloseCall(SummaryRow exact, QueueShape shape, double approach)
    {
        double cells = 3 * Settings.CellLength;
        double crossing = cells / model.Laws[0].WaveSpeed(1);
        double minutes = crossing / Road.Units.Minute;
        double longest = shape.IsOnePiece ? shape.Longest : shape.Reach;
        var best = exact with
        {
            MaxQueueLength = 0.97 * shape.Longest - cells,
            MaxDelayMinutes = 0.97 * exact.MaxDelayMinutes - minutes,
            MaxQueueDuration = 0.85 * shape.Duration - 5 * crossing,
            QueueReachedEntry = shape.Longest >= approach,
        };
        var worst = exact with
        {
            MaxQueueLength = 1.03 * longest + cells,
            MaxDelayMinutes = 1.03 * exact.MaxDelayMinutes + minutes,
            MaxQueueDuration = 1.15 * shape.Duration + 5 * crossing,
            QueueReachedEntry = shape.Reach + cells >= approach,
        };
        return Keeps(best) != Keeps(worst);
    }

    private bool Keeps(SummaryRow worst) => terms.Accepts(new(worst, 0, default, Cleared: true, 0));

    private Impact Simulated(IReadOnlyList<Shift> shifts, double? calmFrom, RunContext context)
    {
        double start = shifts[0].Start;
        var plan = shifts.Aggregate(Road, (road, shift) =>
            shift.Work.AddTo(road, new(shift.Start, null), new(shift.End, null))
        );
        var solver = new MacroSolver(model.Under(plan), Settings, context.Cancellation);
        var summary = Rewind(solver, start - solver.ForcedDiversion.Lead);
        var blame = new BlameObserver(
            solver,
            summary,
            baseline?.Record ?? NoBuildRecord.Empty,
            shifts.Max(shift => Road.Along(shift.Work.To))
        );
        var watch = new Recovery(baseline, summary, blame, shifts, calmFrom);
        Simulation.Drive(solver, [watch, summary, blame], context);

        var without = (watch.Rejoined ?? baseline?.End)?.Summary;
        bool cleared = watch.EndsRun || !summary.HasQueue(solver) || IsNoWorse(summary, without);
        double added = (summary.Delay - (without?.Delay ?? 0)) / Road.Units.Hour;
        var diverted = summary.Diverted - (without?.Diverted ?? default);
        var impact = blame.Complete(
            new(summary.ToRow(solver), added, diverted, cleared, watch.CalmSince ?? solver.Time)
        );
        return LooserZone.Complete(impact, shifts, model, Settings);
    }

    /// <summary>
    /// Puts the solver shortly before a time. A road without delay has forgotten all that entered before that.
    /// </summary>
    private SummaryObserver Rewind(MacroSolver solver, double time)
    {
        if (baseline?.Before(time) is { } mark)
        {
            solver.Restore(mark.State);
            return mark.Summary.Copy();
        }

        if (time > Bound.TravelTime)
        {
            solver.StartEmptyAt(time - Bound.TravelTime);
        }

        return new(solver);
    }
}
