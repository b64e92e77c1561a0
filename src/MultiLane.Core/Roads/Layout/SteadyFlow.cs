namespace MultiLane;

/// <summary>
/// The densities that carry the first demand along the whole road, with its ramps. No queue stands yet: past a
/// bottleneck the road carries what that lets through. Work that starts with the run is not yet in place.
/// </summary>
internal static class SteadyFlow
{
    public static List<DensityPatch> Densities(Road road, int lane)
    {
        var model = new RoadModel(road);
        List<RoadStretch> inPlace =
        [
            .. road.Stretches.Where(feature => feature.IsActiveAt(0) && feature.StartTime != 0),
        ];
        double[] flows = [.. model.LaneShare.Select(share => share * model.EntryRate(0))];
        double start = road.Forward(road.Start);
        var patches = new List<DensityPatch>();
        foreach (var segment in Segments.Under(model, inPlace))
        {
            var offRamps = segment.OffRamps.Where(exit => exit < road.OffRamps.Count);
            double staying = offRamps.Aggregate(1.0, (share, ramp) => share * (1 - model.ExitShares.At(ramp, 0)));
            double joining = segment.OnRamps.Sum(ramp => Math.Min(model.RampRate(ramp, 0), model.RampLimits[ramp]));
            flows = [.. flows.Select(flow => flow * staying)];
            LanePool.Spread(flows, segment.LaneCapacity, [.. segment.Lanes.Select(rules => !rules.IsShunned)], joining);
            double density =
                segment.Laws[lane].DensityAtFlow(flows[lane] / model.Jam[lane]) * road.Lanes[lane].JamDensity;
            patches.Add(new(start + segment.From, start + segment.To, [density], Smooth: false));
        }

        return patches;
    }
}
