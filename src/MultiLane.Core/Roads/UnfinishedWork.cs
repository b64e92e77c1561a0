namespace MultiLane;

/// <summary>Tells whether a run ends before it has seen the whole effect of the road's closures and limits.</summary>
internal static class UnfinishedWork
{
    private const double Rounding = 1e-9;

    /// <summary>
    /// Whether a closure or limit is still in force, and traffic that it has not met is yet to come: later demand, or
    /// the first vehicles on a road that started empty.
    /// </summary>
    public static bool AwaitsTraffic(this Road road, double time)
    {
        var active = road.Stretches.Where(stretch => stretch.IsActiveAt(time)).ToList();
        var demands = road.OnRamps.Select(ramp => ramp.Demand).Append(road.Demand).OfType<DemandProfile>();
        bool demandGoesOn = demands.Any(demand => demand.EndTime + road.OffsetOf(demand) > time * (1 + Rounding));
        bool workIsOn = active.Exists(stretch => stretch is not LaneClosure { IsAbsent: true });
        if ((demandGoesOn && workIsOn) || road.HasOnlyUntriedWork())
        {
            return true;
        }

        double reached = road.MaxSpeed.Min() * time / road.Units.Hour;
        bool isFilling = road.StartsEmpty && road.Demand is not null;
        return isFilling && active.Exists(stretch => road.Along(stretch.From) > reached);
    }

    /// <summary>Whether the road has closures, and all of them lie before the demand starts or after it ends.</summary>
    private static bool HasOnlyUntriedWork(this Road road)
    {
        var work = road.Closures.Where(closure => !closure.IsAbsent).ToList();
        return work.Count > 0
            && work.TrueForAll(closure => closure.EndTime <= 0 || closure.StartTime >= road.Demand?.EndTime);
    }
}
