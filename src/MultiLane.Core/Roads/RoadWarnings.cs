namespace MultiLane;

/// <summary>What is probably a slip in a road as a whole.</summary>
internal static class RoadWarnings
{
    private const double NearMetres = 100;

    public static IEnumerable<string> For(Road road, double duration) =>
        [.. OfNearMisses(road), .. OfIdleClosures(road), .. OfMissingCounts(road, duration)];

    /// <summary>The time for which the entry's demand and every ramp's dated counts are all known.</summary>
    public static (double Start, double End) CountedSpan(Road road)
    {
        var dated = RampDemands(road)
            .Where(ramp => ramp.Demand.Clock is not null)
            .Select(ramp => SpanOf(road, ramp.Demand))
            .ToList();
        dated.Add((0, road.Demand?.EndTime ?? double.PositiveInfinity));
        return (dated.Max(span => span.Start), dated.Min(span => span.End));
    }

    public static IEnumerable<(double Position, DemandProfile Demand)> RampDemands(Road road) =>
        road
            .OnRamps.Select(ramp => (ramp.Position, ramp.Demand))
            .Concat(road.OffRamps.Where(ramp => ramp.Demand is not null).Select(ramp => (ramp.Position, ramp.Demand!)));

    private static (double Start, double End) SpanOf(Road road, DemandProfile demand)
    {
        double offset = road.OffsetOf(demand);
        return (offset + demand.Times[0], offset + demand.EndTime ?? double.PositiveInfinity);
    }

    private static IEnumerable<string> OfMissingCounts(Road road, double duration)
    {
        var ends = RampDemands(road).Select(ramp => SpanOf(road, ramp.Demand).End);
        double end = ends.Append(road.Demand?.EndTime ?? double.PositiveInfinity).Min();
        if (end < duration * (1 - 1e-9))
        {
            yield return $"The run outlasts the demand, which ends at {road.When(end)}. "
                + "The last row holds for one interval; after that the demand is zero.";
        }

        foreach (var (position, demand) in RampDemands(road).Where(ramp => ramp.Demand.Clock is not null))
        {
            double start = SpanOf(road, demand).Start;
            if (start > 0)
            {
                yield return Invariant.Text(
                    $"The counts of the ramp at {position:G6} start only at {road.When(start)}. "
                        + $"Until then its demand is zero."
                );
            }
        }
    }

    private static IEnumerable<string> OfIdleClosures(Road road)
    {
        foreach (var closure in road.Closures.Where(closure => !closure.IsAbsent && road.LacksAll(closure)))
        {
            yield return $"The closure of {closure} shuts no lane that exists there. "
                + "Lanes keep their numbers past a drop and before a gain.";
        }
    }

    /// <summary>A ramp that just misses the lane that was probably meant for it makes a bottleneck.</summary>
    private static IEnumerable<string> OfNearMisses(Road road)
    {
        var gaps = road.Closures.Where(closure => closure.IsAbsent && closure.Lane.Contains(1));
        foreach (var gap in road.Units.IsReal ? gaps : [])
        {
            foreach (
                var exit in road.OffRamps.Where(exit => gap.From != road.Start && IsJustBefore(gap.From, exit.Position))
            )
            {
                yield return Invariant.Text(
                    $"Lane 1 ends at {gap.From:G6}, just before the exit at {exit.Position:G6}, "
                        + $"so all traffic must first fit into the other lanes. "
                        + $"If it leads to the exit, give both one position."
                );
            }

            foreach (
                var entry in road.OnRamps.Where(entry => gap.To != road.End && IsJustBefore(entry.Position, gap.To))
            )
            {
                yield return Invariant.Text(
                    $"Lane 1 begins at {gap.To:G6}, just past the on-ramp at {entry.Position:G6}, "
                        + $"so its traffic must first fit into the other lanes. "
                        + $"If the ramp brings that lane, give both one position."
                );
            }
        }

        bool IsJustBefore(double first, double second)
        {
            double distance = road.Forward(second - first);
            return distance > road.Sliver && distance <= road.Units.FromMetres(NearMetres);
        }
    }
}
