using System.Globalization;
using static MultiLane.IO.RoadDocument;

namespace MultiLane.IO;

/// <summary>Writes a road with every default spelt out, so that it reads back the same whatever the defaults become.</summary>
internal static class RoadWriter
{
    public const string Format = "MultiLane.Road";
    public const int Version = 1;

    public static string ToJson(Road road) =>
        VersionedJson.Write(
            new RoadDocument
            {
                Format = Format,
                Version = Version,
                Name = road.Name,
                Units = road.Units,
                Boundary = road.Boundary,
                Start = road.Start,
                Length = road.Length,
                VehicleLength = road.VehicleLength,
                SafetyDistance = road.SafetyDistance,
                LaneChangeRate = road.LaneChangeRate,
                LaneChangeModel = road.LaneChangeModel,
                Incentive = road.Incentive,
                Lambda = road.Lambda,
                MergeLength = road.MergeLength,
                Lanes =
                [
                    .. road.Lanes.Select(lane => new LaneEntry(
                        lane.MaxSpeed,
                        lane.SpeedLaw,
                        lane.Capacity,
                        lane.JamDensity,
                        Some(lane.Density.Patches, Entry)
                    )),
                ],
                SpeedCurve = road
                    .Lanes.Select(lane => lane.Curve)
                    .OfType<SpeedCurve>()
                    .Select(curve => new CurveEntry([.. curve.Densities], [.. curve.Speeds]))
                    .FirstOrDefault(),
                Demand = road.Demand is null ? null : Entry(road.Demand),
                LaneShare = Some(road.LaneShare, share => share),
                Closures = Some(road.Closures, closure => new ClosureEntry(
                    [.. closure.Lane],
                    closure.From,
                    closure.To,
                    Elapsed(closure.GivenStart),
                    Elapsed(closure.GivenEnd),
                    Text(closure.GivenStart?.Clock),
                    Text(closure.GivenEnd?.Clock),
                    closure.Capacity,
                    closure.IsAbsent ? true : null
                )),
                SpeedLimits = Some(road.SpeedLimits, limit => new LimitEntry(
                    [.. limit.Lane],
                    limit.From,
                    limit.To,
                    Elapsed(limit.GivenStart),
                    Elapsed(limit.GivenEnd),
                    Text(limit.GivenStart?.Clock),
                    Text(limit.GivenEnd?.Clock),
                    limit.Speed
                )),
                OnRamps = Some(road.OnRamps, ramp => new OnRampEntry(
                    ramp.Position,
                    Entry(ramp.Demand),
                    ramp.MeteringRate
                )),
                OffRamps = Some(road.OffRamps, ramp => new OffRampEntry(ramp.Position, ramp.Share)),
                Detectors = Some(road.Detectors, detector => new DetectorEntry(
                    detector.Name,
                    detector.Position,
                    detector.Interval
                )),
                Run = road.Defaults == new RunDefaults() ? null : road.Defaults,
            }
        );

    private static TEntry[]? Some<T, TEntry>(IReadOnlyList<T> items, Func<T, TEntry> entry) =>
        items.Count == 0 ? null : [.. items.Select(entry)];

    private static PatchEntry Entry(DensityPatch patch) =>
        new(patch.From, patch.To, patch.Smooth ? true : null, [.. patch.Values]);

    private static DemandEntry Entry(DemandProfile demand)
    {
        var clock = demand.Clock;

        // Local time reads best, but cannot name the second of the two autumn hours.
        var start =
            clock is null ? (DateTime?)null
            : new RoadClock(clock.ToClock(0), clock.Zone).Origin == clock.Origin ? clock.ToClock(0)
            : clock.Origin;
        return new(Text(start), clock?.Zone?.Id, [.. demand.Times], [.. demand.Flows], demand.EndTime);
    }

    private static double? Elapsed(Moment? moment) => moment is { Clock: null } ? moment.Value.Elapsed : null;

    private static string? Text(DateTime? clock) =>
        clock?.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFFK", CultureInfo.InvariantCulture);
}
