namespace MultiLane;

/// <summary>Cuts all lanes into zones at the same places, as the closures and speed limits stand at one time.</summary>
internal static class ZoneBuilder
{
    public static Zone[][] Build(RoadModel model, double time)
    {
        var road = model.Road;
        var features = road.Stretches.Where(feature => feature.IsActiveAt(time)).ToList();

        // Even without a merge zone, the vehicle that stands at a closure is let in.
        double mergeLength = Math.Min(Math.Max(road.MergeLength, 2 / model.Jam.Min()), road.Length);
        double[] cuts = Cuts(road, features, mergeLength);
        var lanes = new Zone[model.LaneCount][];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = [.. cuts.Zip(cuts.Skip(1), (from, to) => Create(model, features, lane, from, to))];
            FindWalls(lanes[lane], road.IsRing ? road.Length : null);
        }

        for (int i = 0; i < cuts.Length - 1; i++)
        {
            Zone[] across = [.. lanes.Select(zones => zones[i])];
            for (int lane = 0; lane < across.Length; lane++)
            {
                var zone = across[lane];
                bool isNearWall = zone.Wall - (zone.From + zone.To) / 2 < mergeLength;
                zone.MergeSide = isNearWall ? WayOut(across, lane) : 0;
            }
        }

        return lanes;
    }

    private static double[] Cuts(Road road, List<RoadStretch> features, double mergeLength)
    {
        var cuts = new SortedSet<double> { 0, road.Length };
        foreach (var feature in features)
        {
            double from = road.Along(feature.From);
            cuts.Add(from);
            cuts.Add(road.Along(feature.To));
            if (feature is LaneClosure && (from >= mergeLength || road.IsRing))
            {
                cuts.Add(from >= mergeLength ? from - mergeLength : from - mergeLength + road.Length);
            }
        }

        return [.. cuts];
    }

    private static Zone Create(RoadModel model, List<RoadStretch> features, int lane, double from, double to)
    {
        var road = model.Road;
        var here = features.Where(feature => road.Along(feature.From) <= from && from < road.Along(feature.To));
        var rules = LaneRules.Under(here, model, lane);
        var law = model.Laws[lane];
        double scale = model.IncentiveScale(rules.Speed);
        bool canBeBest = rules.Speed * scale > 1 - 1e-12;
        double freeHeadway = Math.Max(
            1 / (model.Jam[lane] * law.DensityAtSpeed(rules.Speed)),
            rules.Speed / rules.Capacity
        );
        return new Zone(from, to, rules, scale)
        {
            ContentHeadway = canBeBest ? freeHeadway : double.PositiveInfinity,
            SpeedPerGap = SpeedPerGap(law, rules, model.Jam[lane]),
        };
    }

    /// <summary>C/(1 − ρ), with ρ the lowest density at which the lane carries its capacity C.</summary>
    private static double SpeedPerGap(LaneLaw law, LaneRules rules, double jam)
    {
        double density = Bisection.LastTrue(0, 1, IsBelowCapacity);
        bool neverBinds = law.Flow(density) * jam < rules.Capacity * (1 - 1e-9);
        return neverBinds ? VehicleLane.Far : rules.Capacity / (1 - density);

        bool IsBelowCapacity(double trial)
        {
            bool bySpeedLimit = trial * rules.Speed * jam < rules.Capacity;
            bool byLaw = trial < law.CriticalDensity && law.Flow(trial) * jam < rules.Capacity;
            return bySpeedLimit || byLaw;
        }
    }

    /// <summary>
    /// Goes upstream from the end; round a ring twice, so that the last zones see the walls of the next lap.
    /// </summary>
    private static void FindWalls(Zone[] zones, double? lap)
    {
        double wall = double.PositiveInfinity;
        int laps = lap is null ? 1 : 2;
        for (int i = laps * zones.Length - 2; i >= 0; i--)
        {
            var zone = zones[i % zones.Length];
            var next = zones[(i + 1) % zones.Length];
            if (next.Rules.ClosedSince < zone.Rules.ClosedSince)
            {
                bool isNextLap = i + 1 >= zones.Length;
                wall = next.From + (isNextLap ? lap!.Value : 0);
            }

            zone.Wall = wall;
        }
    }

    /// <summary>Toward the nearest of the reachable lanes that go on farthest; on a tie, to the left.</summary>
    private static int WayOut(Zone[] across, int lane)
    {
        int best = lane;
        foreach (int side in new[] { 1, -1 })
        {
            for (
                int other = lane + side;
                other >= 0 && other < across.Length && across[other].Rules.IsOpen;
                other += side
            )
            {
                bool goesFarther = across[other].Wall > across[best].Wall;
                bool goesAsFar = across[other].Wall == across[best].Wall;
                bool isNearer = Math.Abs(other - lane) < Math.Abs(best - lane);
                if (goesFarther || (goesAsFar && isNearer))
                {
                    best = other;
                }
            }
        }

        return Math.Sign(best - lane);
    }
}
