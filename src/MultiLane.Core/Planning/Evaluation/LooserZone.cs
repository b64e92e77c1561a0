namespace MultiLane;

/// <summary>
/// The longest queue that a work zone could hold if it carried more. A detour caps the delay, and a faster queue is
/// longer for the same delay. So a tight zone can hold a shorter queue than a loose one, which must not earn it a pass.
/// </summary>
/// <remarks>
/// A queue of density k that passes the flow q holds k − q/v waiting vehicles on a unit of length, with v the free
/// speed. It holds at most those of a point queue at q, and at most q times the worst delay that was seen.
/// </remarks>
internal static class LooserZone
{
    /// <summary>The flows that are tried, from a jam to the road's capacity.</summary>
    private const int Levels = 200;

    /// <summary>A run measures a queue as up to this much longer than the formula does.</summary>
    private const double Margin = 1.05;

    public static Impact Complete(
        Impact impact,
        IReadOnlyList<Shift> shifts,
        RoadModel model,
        SimulationSettings settings
    )
    {
        if (impact.DivertedFlow == 0)
        {
            return impact;
        }

        var places = shifts.GroupBy(shift => (shift.Work.From, shift.Work.To));
        double delay = impact.Judged.MaxDelayMinutes * model.Road.Units.Minute;
        double longest = places.Max(same => LongestQueue([.. same], delay, impact.FeltUntil, model, settings));
        return impact with { LooserZoneQueue = longest };
    }

    private static double LongestQueue(
        List<Shift> shifts,
        double delay,
        double until,
        RoadModel model,
        SimulationSettings settings
    )
    {
        var road = model.Road;
        double place = road.Along(shifts[0].Work.From);
        var absent = road.AbsentLanes(shifts[0].Work.From, shifts[0].Work.To);
        var present = road.Lanes.ExceptBy(absent, lane => lane.Number).ToList();

        // A full closure sends everyone round by order, so no looser zone is a milder form of it.
        var zones = shifts
            .Where(shift => shift.Start < until && Discharge(shift.Work) > 0)
            .Select(shift => (shift.Start, shift.End, Flow: Discharge(shift.Work)))
            .ToList();
        if (zones.Count == 0)
        {
            return 0;
        }

        var arriving = model.Demand.Passing(place + road.Sliver / 4).Select(model.VehicleRate);
        double tightest = zones.Min(zone => zone.Flow);
        double longest = 0;
        var slower = QueueState.At(1, present, model, settings);
        for (int level = Levels - 1; level >= 0; level--)
        {
            // Each step takes the slower end's vehicles and the faster end's length, and so bounds all between.
            var state = QueueState.At((double)level / Levels, present, model, settings);
            if (state.Flow > tightest && state.Waiting > 0)
            {
                double held = MostWaiting(arriving, zones, Math.Max(slower.Flow, tightest), model);
                double length = slower.Weight * Math.Min(held, state.Flow * delay) / state.Waiting;
                longest = Math.Max(longest, length);
            }

            slower = state;
        }

        return longest == 0 ? 0 : Margin * longest + settings.CellLength;

        double Discharge(Work work) =>
            present
                .ExceptBy(work.Lane, lane => lane.Number)
                .Sum(lane =>
                    model.VehicleRate(
                        work.QueueDischarge ?? Math.Min(work.QueuedFlow, lane.Capacity) * (1 - road.CapacityDrop)
                    )
                );
    }

    /// <summary>The most vehicles in the point queue of zones that each pass at least a flow.</summary>
    private static double MostWaiting(
        StepSeries arriving,
        List<(double Start, double End, double Flow)> zones,
        double least,
        RoadModel model
    )
    {
        double roadCapacity = model.VehicleRate(model.Road.Capacity.Sum());
        double waiting = 0;
        double most = 0;
        double time = zones[0].Start;
        foreach (var (start, end, flow) in zones)
        {
            Pass(roadCapacity, until: start);
            Pass(Math.Max(flow, least), until: end);
        }

        return most;

        void Pass(double leaving, double until)
        {
            while (time < until)
            {
                double next = Math.Min(arriving.NextChange(time), until);
                waiting = Math.Max(waiting + (arriving.At(time) - leaving) * (next - time), 0);
                most = Math.Max(most, waiting);
                time = next;
            }
        }
    }

    /// <summary>A queue's flow, its waiting vehicles on a unit of length, and how far it counts as a queue.</summary>
    private readonly record struct QueueState(double Flow, double Waiting, double Weight)
    {
        /// <summary>From 0, at capacity, to 1 in a jam.</summary>
        public static QueueState At(double congestion, List<Lane> lanes, RoadModel model, SimulationSettings settings)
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
                weight = Math.Max(
                    weight,
                    QueueWeight.For(law, settings.QueueSpeedFraction).Of(new Scalar(density)).Value
                );
            }

            return new(flow, waiting, weight);
        }
    }
}
