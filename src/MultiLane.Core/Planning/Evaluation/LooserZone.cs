using System.Collections.Concurrent;

namespace MultiLane;

/// <summary>
/// The longest queue that a work zone could hold if it carried more. A detour caps the delay, and a faster queue is
/// longer for the same delay. So a tight zone can hold a shorter queue than a loose one, which must not earn it a pass.
/// </summary>
/// <remarks>
/// A queue of density k that passes the flow q holds k − q/v waiting vehicles on a unit of length, with v the free
/// speed. It holds at most those of a point queue at q, and at most q times the worst delay that was seen.
/// </remarks>
internal sealed class LooserZone(RoadModel model, SimulationSettings settings)
{
    /// <summary>The flows that are tried, from a jam to the road's capacity.</summary>
    private const int Levels = 200;

    /// <summary>A run measures a queue as up to this much longer than the formula does.</summary>
    private const double Margin = 1.05;

    private readonly Road road = model.Road;

    /// <summary>By the stretch of the work: the lanes that exist there, and their states from a jam up.</summary>
    private readonly ConcurrentDictionary<(double From, double To), (List<Lane> Lanes, QueueState[] States)> ladders =
    [];

    public WorkPeriod Complete(WorkPeriod period)
    {
        var impact = period.Impact;
        if (impact.DivertedFlow == 0)
        {
            return period;
        }

        double delay = impact.Judged.MaxDelayMinutes * road.Units.Minute;
        var places = period
            .Shifts.Where(shift => shift.Start < impact.FeltUntil)
            .GroupBy(shift => (shift.Work.From, shift.Work.To));
        double longest = places.Select(same => LongestQueue(same, delay)).DefaultIfEmpty().Max();
        return period with { Impact = impact with { LooserZoneQueue = longest } };
    }

    private double LongestQueue(IGrouping<(double From, double To), Shift> shifts, double delay)
    {
        var (lanes, states) = ladders.GetOrAdd(shifts.Key, LadderAt);

        // A full closure sends everyone round by order, so no looser zone is a milder form of it.
        var zones = shifts
            .Select(shift => (shift.Start, shift.End, Flow: Discharge(shift.Work, lanes)))
            .Where(zone => zone.Flow > 0)
            .ToList();
        if (zones.Count == 0)
        {
            return 0;
        }

        var steps = Steps(model.Demand.Passing(road.Along(shifts.Key.From) + road.Sliver / 4), zones);
        double tightest = zones.Min(zone => zone.Flow);
        double longest = 0;
        for (int level = 1; level < states.Length && states[level - 1].Weight > 0; level++)
        {
            // Each step takes the slower end's vehicles and the faster end's length, and so bounds all between.
            var (slower, faster) = (states[level - 1], states[level]);
            if (faster.Flow > tightest && faster.Waiting > 0)
            {
                double held = Math.Min(MostWaiting(steps, slower.Flow), faster.Flow * delay);
                longest = Math.Max(longest, slower.Weight * held / faster.Waiting);
            }
        }

        return longest == 0 ? 0 : Margin * longest + settings.CellLength;
    }

    private (List<Lane>, QueueState[]) LadderAt((double From, double To) stretch)
    {
        var lanes = road.Lanes.ExceptBy(road.AbsentLanes(stretch.From, stretch.To), lane => lane.Number).ToList();
        var weights = Array.ConvertAll(model.Laws, law => QueueWeight.For(law, settings.QueueSpeedFraction));
        var levels = Enumerable.Range(0, Levels + 1);
        return (lanes, [.. levels.Select(level => QueueState.At(1 - (double)level / Levels, lanes, model, weights))]);
    }

    private double Discharge(Work work, List<Lane> lanes) =>
        lanes
            .Where(lane => !work.Lane.Contains(lane.Number))
            .Sum(lane =>
                model.VehicleRate(
                    work.QueueDischarge ?? Math.Min(work.QueuedFlow, lane.Capacity) * (1 - road.CapacityDrop)
                )
            );

    /// <summary>The spans in which one flow arrives and one can leave, from the first zone to the last.</summary>
    private List<(double Span, double Arriving, double Leaving)> Steps(
        StepSeries arriving,
        List<(double Start, double End, double Flow)> zones
    )
    {
        List<(double, double, double)> steps = [];
        double time = zones[0].Start;
        foreach (var (start, end, flow) in zones)
        {
            Add(model.VehicleRate(road.Lanes.Sum(lane => lane.Capacity)), until: start);
            Add(flow, until: end);
        }

        return steps;

        void Add(double leaving, double until)
        {
            while (time < until)
            {
                double next = Math.Min(arriving.NextChange(time), until);
                steps.Add((next - time, model.VehicleRate(arriving.At(time)), leaving));
                time = next;
            }
        }
    }

    /// <summary>The most vehicles in the point queue of zones that each pass at least a flow.</summary>
    private static double MostWaiting(List<(double Span, double Arriving, double Leaving)> steps, double least)
    {
        double waiting = 0;
        double most = 0;
        foreach (var (span, arriving, leaving) in steps)
        {
            waiting = Fast.Max(waiting + (arriving - Fast.Max(leaving, least)) * span, 0);
            most = Fast.Max(most, waiting);
        }

        return most;
    }

    /// <summary>A queue's flow, its waiting vehicles on a unit of length, and how far it counts as a queue.</summary>
    private readonly record struct QueueState(double Flow, double Waiting, double Weight)
    {
        /// <summary>From 0, at capacity, to 1 in a jam.</summary>
        public static QueueState At(double congestion, List<Lane> lanes, RoadModel model, QueueWeight[] weights)
        {
            double flow = 0;
            double waiting = 0;
            double weight = 0;
            foreach (var lane in lanes)
            {
                var law = model.Laws[lane.Number - 1];
                double jam = model.Jam[lane.Number - 1];
                double density = law.CriticalDensity + congestion * (1 - law.CriticalDensity);
                flow += jam * law.Flow(density);
                waiting += jam * Math.Max(density - law.Flow(density) / law.FreeSpeed, 0);
                weight = Math.Max(weight, weights[lane.Number - 1].Of(new Scalar(density)).Value);
            }

            return new(flow, waiting, weight);
        }
    }
}
