namespace MultiLane;

/// <summary>Some lanes shut on a stretch, and what each lane left open then carries. It has no time yet.</summary>
internal sealed record Work(IReadOnlyList<int> Lane, double From, double To)
{
    public double? Capacity { get; init; }
    public double? QueueDischarge { get; init; }
    public double? Speed { get; init; }

    /// <summary>
    /// Fills in from the manual's formula what was not typed. On a road without a capacity drop, that is one figure:
    /// the zone carries its queue discharge whether or not a queue stands.
    /// </summary>
    public static Work On(Road road, IReadOnlyList<int> lanes, double from, double to, PlanningTerms terms)
    {
        var closure = road.WithClosure(
            new(lanes, from, to),
            terms.Capacity,
            queueDischarge: terms.QueueDischarge
        ).Closures[^1];
        if (road.LacksAll(closure))
        {
            throw InputException.Of(
                "LaneOffRoad",
                $"-Lane is {string.Join(",", lanes)}, which does not exist from {from} to {to}. "
                    + $"Lanes keep their numbers past a drop and before a gain."
            );
        }

        var work = new Work(closure.Lane, closure.From, closure.To);
        var absent = road.AbsentLanes(work.From, work.To);
        var open = road.Lanes.Where(lane => !absent.Contains(lane.Number) && !work.Lane.Contains(lane.Number)).ToList();
        if (open.Count == 0)
        {
            return work;
        }

        work = work with { Capacity = terms.Capacity, QueueDischarge = terms.QueueDischarge };
        work = work with { Speed = terms.Speed is { } speed ? Check.Positive("Speed", speed) : null };
        if (terms.Capacity is not null)
        {
            return work;
        }

        if (!road.Units.IsReal)
        {
            throw InputException.Of(
                "InvalidCapacity",
                $"-Capacity is missing, and the work-zone formula needs real units. Give it."
            );
        }

        var formula = new WorkZoneCapacity(road.LaneCount - absent.Count, open.Count, terms.Conditions);
        double own = work.Speed is { } limit ? work.CarriedAt(limit, road) : open.Max(lane => lane.Capacity);
        double discharge = terms.QueueDischarge ?? Math.Min(formula.QueueDischarge, own * (1 - road.CapacityDrop));
        bool breaksDown = road.CapacityDrop > 0 || terms.QueueDischarge is not null;
        return breaksDown
            ? work with
            {
                Capacity = Math.Max(Math.Min(formula.Capacity, own), discharge),
                QueueDischarge = discharge,
            }
            : work with
            {
                Capacity = discharge,
            };
    }

    public Road AddTo(Road road, Moment start, Moment end)
    {
        var stretch = new StretchOptions(Lane, From, To, start, end);
        road = road.WithClosure(stretch, Capacity, queueDischarge: QueueDischarge);
        return Speed is { } speed ? road.WithSpeedLimit(stretch with { Lane = null }, speed) : road;
    }

    /// <summary>Under its speed law, a slow lane may carry less than the zone was said to.</summary>
    public string? SpeedWarning(Road road)
    {
        if (Speed is not { } speed)
        {
            return null;
        }

        double carried = CarriedAt(speed, road);
        bool binds = carried < 0.99 * (QueueDischarge ?? Capacity);
        return binds
            ? Invariant.Text(
                $"At -Speed {speed:G4} a lane of this road carries at most {carried:G4}, "
                    + $"less than the zone's {QueueDischarge ?? Capacity:G4}. The lower figure holds."
            )
            : null;
    }

    private double CarriedAt(double speed, Road road)
    {
        var model = new RoadModel(road);
        var open = Enumerable.Range(0, road.LaneCount).Where(lane => !Lane.Contains(lane + 1));
        return open.Max(lane => Math.Min(Limited(lane), road.Lanes[lane].Capacity));

        double Limited(int lane) =>
            model.Laws[lane].Limited(speed / road.Units.Hour, LaneRules.Uncapped).Capacity
            * model.Jam[lane]
            / model.VehicleRate(1);
    }
}
