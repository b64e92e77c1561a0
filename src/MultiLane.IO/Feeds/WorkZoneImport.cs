namespace MultiLane.IO;

/// <summary>Picks one road's events from a feed, places them, and reports those that could not be placed.</summary>
internal static class WorkZoneImport
{
    private const int EventsShown = 3;
    private const int RoadsShown = 8;

    public static List<WorkZone> Read(
        string path,
        string? roadName,
        string? direction,
        WorkZonePlacement? placement,
        TimeZoneInfo? zone,
        Action<Warning> warn
    )
    {
        var all = WzdxReader.Read(path, zone ?? placement?.Road.Clock?.Zone, warn);
        var chosen = all.FindAll(row => IsOn(row, roadName) && IsTowards(row, direction));
        if (chosen.Count == 0 && all.Count > 0)
        {
            warn($"{path} has no event for {roadName} {direction}. It has: {Roads(all)}.");
        }

        if (placement is null)
        {
            return chosen;
        }

        var work = chosen.FindAll(row => row.EventType == "work-zone" && !row.IsLeftOut);
        bool hasSeveralRoads = roadName is null && work.DistinctBy(row => row.RoadName).Count() > 1;
        bool hasSeveralDirections = work.DistinctBy(row => row.Direction).Count() > 1;
        if (hasSeveralRoads || hasSeveralDirections)
        {
            throw InputException.Of(
                "AmbiguousRoad",
                $"{path} has work on several roads or directions: {Roads(work)}. Choose with -RoadName and -Direction."
            );
        }

        var placed = chosen.ConvertAll(row => row.IsLeftOut ? row : placement.Place(row));
        foreach (var group in placed.Where(row => row.Problem is not null).GroupBy(row => (row.Placed, row.Problem)))
        {
            string effect = group.Key.Placed ? "no lane is closed for" : "not placed:";
            string events = Some(group.Select(row => row.Id), EventsShown);
            warn($"{path}: {effect} {events}, because {group.Key.Problem}.");
        }

        return placed;
    }

    private static bool IsOn(WorkZone row, string? roadName) =>
        roadName is null || row.RoadName.Split(", ").Any(name => Key(name) == Key(roadName));

    private static bool IsTowards(WorkZone row, string? direction) =>
        direction is null || row.Direction.Equals(direction, StringComparison.OrdinalIgnoreCase);

    /// <summary>I-70, I 70 and i70 are one road.</summary>
    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static string Roads(List<WorkZone> rows) =>
        Some(rows.Select(row => $"{row.RoadName} {row.Direction}").Distinct(), RoadsShown);

    private static string Some(IEnumerable<string> items, int most) =>
        string.Join("; ", items.Take(most)) + (items.Count() > most ? $" and {items.Count() - most} more" : "");
}
