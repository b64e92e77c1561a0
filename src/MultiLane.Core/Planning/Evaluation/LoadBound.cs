using System.Collections.Concurrent;

namespace MultiLane;

/// <summary>
/// How near to capacity any place can come, if the peaks of the entry and of every ramp met there. On a road whose
/// light traffic loses no time, a load below 1 proves that there is no delay.
/// </summary>
internal sealed class LoadBound(RoadModel model)
{
    /// <summary>Lanes of unequal speed that even out can lift the flow for a moment.</summary>
    private const double SafeLoad = 0.98;

    private readonly Road road = model.Road;
    private readonly Segment[] bare = Segments.Under(model, [.. model.Road.Stretches]);
    private readonly ConcurrentDictionary<(IReadOnlyList<int> Lanes, double? Capacity), Segment[]> narrowed = [];

    /// <summary>
    /// The longest that traffic takes for the whole road in free flow, with the scheme's smearing of its front.
    /// </summary>
    public double TravelTime { get; } = 1.5 * model.Road.Length / model.Laws.Min(law => law.FreeSpeed);

    public bool NeverDelays(double duration)
    {
        bool poolsFreely = road.PoolsLanes && road.Incentive == Incentive.RelativeSpeed;
        bool keepsFreeSpeed =
            road.SpeedLimits.Count == 0 && road.Lanes.All(lane => lane.SpeedLaw == SpeedLaw.Triangular);
        bool startsFree = road.Lanes.All(lane => lane.Density.Patches.Count == 0);
        bool hasNoWork = road.Closures.All(closure => closure.IsAbsent);
        return poolsFreely
            && keepsFreeSpeed
            && startsFree
            && hasNoWork
            && Load(bare, -TravelTime, duration) <= SafeLoad;
    }

    /// <summary>For a road that <see cref="NeverDelays"/> by itself.</summary>
    public bool CannotDelay(Shift shift) =>
        shift.Work.Speed is null && Load(shift.Work, shift.Start - TravelTime, shift.End) <= SafeLoad;

    public double Load(Work work, double start, double end) =>
        Load(narrowed.GetOrAdd((work.Lane, work.Capacity), _ => SegmentsUnder(work)), start, end);

    private double ExitLoad(OffRamp ramp, double arriving)
    {
        double leaving = ramp.Demand is { } demand ? model.VehicleRate(demand.Flows.Max()) : arriving * ramp.Share;
        return leaving / model.VehicleRate(road.CapacityOf(ramp));
    }

    private Segment[] SegmentsUnder(Work work)
    {
        var plan = work.AddTo(road, new(0, null), new(1, null));
        return Segments.Under(model.Under(plan), [.. plan.Stretches]);
    }

    private double Load(Segment[] segments, double start, double end)
    {
        double flow = model.VehicleRate(model.Demand.Entry.PeakBetween(start, end));
        double load = 0;
        foreach (var segment in segments)
        {
            // An exit by flow or a detour may take nobody.
            foreach (int exit in segment.OffRamps)
            {
                load = exit < road.OffRamps.Count ? Math.Max(load, ExitLoad(road.OffRamps[exit], flow)) : load;
                bool hasShare = exit < road.OffRamps.Count && road.OffRamps[exit].Demand is null;
                flow *= hasShare ? 1 - road.OffRamps[exit].Share : 1;
            }

            foreach (int ramp in segment.OnRamps)
            {
                var demand = road.OnRamps[ramp].Demand;
                double offset = road.OffsetOf(demand);
                double joining = model.VehicleRate(demand.PeakBetween(Math.Max(start, 0) - offset, end - offset));
                flow += joining;
                load = joining > 0 ? Math.Max(load, joining / model.RampLimits[ramp]) : load;
            }

            load = flow > 0 ? Math.Max(load, flow / segment.Capacity) : load;
        }

        return load;
    }
}
