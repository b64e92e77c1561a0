namespace MultiLane;

/// <summary>What a planner's rows meet on the road: hours that were not counted, and other work.</summary>
internal static class ShiftWarnings
{
    public static IEnumerable<string> For(Site site, Work work, IReadOnlyList<ClosureWindow> rows)
    {
        var road = site.Road;

        // A queue that stands when the work ends is gone within the longest time that one stands.
        var felt = rows.Select(row => new FeltSpan(row.Time, EndOf(row) + row.MaxQueueDuration, road.Along(work.To)));
        var zone = new SharedZone(site, work);
        var spans = rows.Select(row => (Start: row.Time, End: EndOf(row))).Distinct().ToList();
        string?[] warnings =
        [
            FilledHours.Warning(road, felt),
            OfShutRoad(road, zone, spans),
            zone.CapacityWarning(spans),
        ];
        return warnings.OfType<string>();
    }

    private static double EndOf(ClosureWindow row) => row.Time + row.WorkDuration;

    private static string? OfShutRoad(Road road, SharedZone zone, List<(double Start, double End)> spans)
    {
        var shut = spans.FindAll(span => zone.ShutsRoad(span.Start, span.End));
        return shut.Count == 0
            ? null
            : $"For {shut.Count} of {spans.Count} starts the work and the road's other closures together leave no lane "
                + $"open, first for the start at {road.When(shut[0].Start)}. "
                + "Such a start shuts the whole road, even if it keeps the limits. Choose another, or other lanes.";
    }
}
