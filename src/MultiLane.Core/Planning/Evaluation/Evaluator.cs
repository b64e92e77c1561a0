using System.Collections.Concurrent;

namespace MultiLane;

/// <summary>
/// Says what shifts of work do to a road, for all the planners. It uses the link transmission model wherever the lanes
/// can be taken together, and else the cells. Several threads may ask at once.
/// </summary>
internal sealed class Evaluator
{
    /// <summary>A road without delay has forgotten all that entered so many of its slowest trips before.</summary>
    private const double TripsToForget = 1.5;

    private readonly RoadModel model;
    private readonly SimulationSettings settings;
    private readonly PlanningTerms terms;
    private readonly LooserZone looserZone;
    private readonly bool canBreakDown;
    private readonly bool suitsLinks;

    /// <summary>The time for which all demand is known.</summary>
    private readonly (double Start, double End) counted;

    /// <summary>The link model needs one for each stretch of work, and the cells only one.</summary>
    private readonly ConcurrentDictionary<(bool UsesLinks, double From, double To), Lazy<NoBuild>> noBuilds = [];

    /// <summary>By a work's own list of lanes: whether the road's other closures ever take the rest.</summary>
    private readonly ConcurrentDictionary<IReadOnlyList<int>, bool> shutsRoad = [];

    public Evaluator(RoadModel model, SimulationSettings settings, PlanningTerms terms)
    {
        this.model = model;
        this.settings = settings;
        this.terms = terms;
        looserZone = new(model, settings);
        counted = RoadChecks.CountedSpan(model.Road);
        bool hasTwoRates =
            terms.QueueDischarge < terms.Capacity
            || Road.Closures.Any(closure => closure.QueueDischarge < (closure.Capacity ?? double.PositiveInfinity));
        canBreakDown = hasTwoRates || Road.CapacityDrop > 0;
        suitsLinks = LinkNetwork.Suits(model, canBreakDown) && FullClosures.Detours(model).Length == 0;
    }

    private Road Road => model.Road;

    /// <summary>Runs the road without the work, and says whether it keeps the limits then.</summary>
    public bool KeepsLimitsWithout(Work work, RunContext context) =>
        NoBuildFor([new(work, 0, 0)], context)
            .Spells.TrueForAll(worst => terms.Accepts(new(worst, 0, default, Cleared: true, 0)));

    /// <summary>The shifts follow each other in time.</summary>
    public Impact Of(IReadOnlyList<Shift> shifts, RunContext context) =>
        Impact.Together(ByPeriod(shifts, context).ConvertAll(period => period.Impact));

    /// <summary>The shifts in periods between which traffic recovers, and what each period does.</summary>
    public List<WorkPeriod> ByPeriod(IReadOnlyList<Shift> shifts, RunContext context)
    {
        using var runs = Start(shifts, followsTrips: true, context);
        return runs.Periods(shifts).ConvertAll(Completed);
    }

    /// <summary>
    /// Follows the shifts only until no queue of theirs stands at or after a time. The impact has only the figures that
    /// the limits need.
    /// </summary>
    public Impact UntilCalm(IReadOnlyList<Shift> shifts, double time, RunContext context)
    {
        using var runs = Start(
            shifts,
            followsTrips: terms.MaxDelayMinutes is not null || Road.Detours.Count > 0,
            context
        );
        return Completed(runs.UntilCalm(shifts, time)).Impact;
    }

    /// <summary>The same on the cells, lane by lane, as the check of a finished plan; null if the cells made it.</summary>
    public Impact? OnCells(IReadOnlyList<Shift> shifts, double calmFrom, RunContext context)
    {
        if (!UsesLinks(shifts))
        {
            return null;
        }

        double freeAt = NoBuildFor(shifts, context).LastFreeAt(shifts[0].Start);
        var start = GridRun.Start(
            model,
            settings,
            context,
            emptyAt: freeAt - TripsToForget * model.Demand.Times.To(Road.Length)
        );
        double noBuildFrom = NoBuildFor(shifts, context).FirstDelayFrom(freeAt);
        using var runs = new RunPair(start(shifts, followsTrips: true), noBuildFrom, () =>
            start([], followsTrips: true)
        );
        return Completed(runs.UntilCalm(shifts, calmFrom)).Impact;
    }

    /// <summary>The link model has no detour that everybody must take, and its links are cut for one stretch of work.</summary>
    private bool UsesLinks(IReadOnlyList<Shift> shifts)
    {
        var first = shifts[0].Work;
        for (int i = 0; i < shifts.Count && suitsLinks; i++)
        {
            var work = shifts[i].Work;
            if ((work.From, work.To) != (first.From, first.To) || (Road.Detours.Count > 0 && MayShutRoad(work)))
            {
                return false;
            }
        }

        return suitsLinks;
    }

    private bool MayShutRoad(Work work) =>
        work.Capacity is null || shutsRoad.GetOrAdd(work.Lane, _ => new SharedZone(Road, work).EverShutsRoad);

    private RunPair Start(IReadOnlyList<Shift> shifts, bool followsTrips, RunContext context)
    {
        context.Cancellation.ThrowIfCancellationRequested();

        // A detour round a full closure starts before the closure does.
        double lead = Road.Detours.Count > 0 && !UsesLinks(shifts) ? 2 * Road.Length * model.SlowestPace : 0;
        return NoBuildFor(shifts, context).Beside(shifts, shifts[0].Start - lead, followsTrips);
    }

    private NoBuild NoBuildFor(IReadOnlyList<Shift> shifts, RunContext context)
    {
        var work = shifts[0].Work;
        bool usesLinks = UsesLinks(shifts);
        return noBuilds
            .GetOrAdd(usesLinks ? (true, work.From, work.To) : default, _ =>
                new(() => new(StartOf(), terms.MaxDelayMinutes is not null, context))
            )
            .Value;

        Restart StartOf() =>
            usesLinks
                ? LinkRun.Start(model, settings, work.From, work.To, canBreakDown)
                : GridRun.Start(model, settings, context.Quiet);
    }

    private WorkPeriod Completed(WorkPeriod period) => looserZone.Complete(period.Within(counted));
}
