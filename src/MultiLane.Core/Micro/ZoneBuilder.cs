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
        double[] cuts =
        [
            .. features
                .SelectMany(feature =>
                    new[]
                    {
                        road.Along(feature.From),
                        road.Along(feature.To),
                        feature is LaneClosure ? Before(road.Along(feature.From)) : 0,
                    }
                )
                .Append(0)
                .Append(road.Length)
                .Distinct()
                .Order(),
        ];
        Zone[][] lanes =
        [
            .. Enumerable
                .Range(0, model.LaneCount)
                .Select(lane => cuts.Zip(cuts.Skip(1), (from, to) => Create(lane, from, to)).ToArray()),
        ];
        foreach (var zones in lanes)
        {
            FindWalls(zones, road.IsRing ? road.Length : null);
        }

        for (int lane = 0; lane < lanes.Length; lane++)
        {
            for (int i = 0; i < cuts.Length - 1; i++)
            {
                var zone = lanes[lane][i];
                zone.MergeSide =
                    zone.Wall - (zone.From + zone.To) / 2 < mergeLength
                        ? WayOut([.. lanes.Select(zones => zones[i])], lane)
                        : 0;
            }
        }

        return lanes;

        double Before(double wall) =>
            wall >= mergeLength ? wall - mergeLength
            : road.IsRing ? wall - mergeLength + road.Length
            : 0;

        Zone Create(int lane, double from, double to)
        {
            var rules = LaneRules.Under(
                features.Where(feature => road.Along(feature.From) <= from && from < road.Along(feature.To)),
                model,
                lane
            );
            var law = model.Laws[lane];
            double scale = model.IncentiveScale(rules.Speed);
            bool atBest = rules.Speed * scale > 1 - 1e-12;
            double content = atBest
                ? Math.Max(1 / (model.Jam[lane] * law.DensityAtSpeed(rules.Speed)), rules.Speed / rules.Capacity)
                : double.PositiveInfinity;
            return new Zone(from, to, rules, scale)
            {
                ContentHeadway = content,
                SpeedPerGap = SpeedPerGap(law, rules, model.Jam[lane]),
            };
        }
    }

    private static double SpeedPerGap(LaneLaw law, LaneRules rules, double jam)
    {
        double density = Bisection.LastTrue(0, 1, trial =>
            trial * rules.Speed * jam < rules.Capacity
            || (trial < law.CriticalDensity && law.Flow(trial) * jam < rules.Capacity)
        );
        return law.Flow(density) * jam < rules.Capacity * (1 - 1e-9) ? VehicleLane.Far : rules.Capacity / (1 - density);
    }

    private static void FindWalls(Zone[] zones, double? lap)
    {
        double wall = double.PositiveInfinity;
        for (int i = (lap is null ? zones.Length - 1 : 2 * zones.Length - 1) - 1; i >= 0; i--)
        {
            Zone zone = zones[i % zones.Length],
                next = zones[(i + 1) % zones.Length];
            wall =
                next.Rules.ClosedSince < zone.Rules.ClosedSince
                    ? next.From + (i + 1 >= zones.Length ? lap!.Value : 0)
                    : wall;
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
                if (
                    across[other].Wall > across[best].Wall
                    || (across[other].Wall == across[best].Wall && Math.Abs(other - lane) < Math.Abs(best - lane))
                )
                {
                    best = other;
                }
            }
        }

        return Math.Sign(best - lane);
    }
}
