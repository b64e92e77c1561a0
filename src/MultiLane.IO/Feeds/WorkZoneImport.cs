namespace MultiLane.IO;

/// <summary>Picks one road's events from a feed, places them, and reports those that could not be placed.</summary>
internal static class WorkZoneImport
{
    public static List<WorkZone> Read(
        string path,
        string? roadName,
        string? direction,
        WorkZonePlacement? placement,
        TimeZoneInfo? zone,
        Action<string> warn
    )
    {
        var all = WzdxReader.Read(path, zone ?? placement?.Road.Clock?.Zone, warn);
        var chosen = all.FindAll(row =>
            (roadName is null || row.RoadName.Split(", ").Any(name => Key(name) == Key(roadName)))
            && (direction is null || row.Direction.Equals(direction, StringComparison.OrdinalIgnoreCase))
        );
        if (chosen.Count == 0 && all.Count > 0)
        {
            warn($"{path} has no event for {roadName} {direction}. It has: {Roads(all)}.");
        }

        if (placement is null)
        {
            return chosen;
        }

        var work = chosen.FindAll(row => row.EventType == "work-zone");
        if (
            (roadName is null && work.DistinctBy(row => row.RoadName).Count() > 1)
            || work.DistinctBy(row => row.Direction).Count() > 1
        )
        {
            throw InputException.Of(
                "AmbiguousRoad",
                $"{path} has work on several roads or directions: {Roads(work)}. Choose with -RoadName and -Direction."
            );
        }

        var placed = chosen.ConvertAll(placement.Place);
        foreach (var group in placed.Where(row => row.Problem is not null).GroupBy(row => (row.Placed, row.Problem)))
        {
            warn(
                $"{path}: {(group.Key.Placed ? "no lane is closed for" : "not placed:")} {Some(group.Select(row => row.Id), 3)}, because {group.Key.Problem}."
            );
        }

        return placed;
    }

    /// <summary>I-70, I 70 and i70 are one road.</summary>
    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static string Roads(List<WorkZone> rows) =>
        Some(rows.Select(row => $"{row.RoadName} {row.Direction}").Distinct(), 8);

    private static string Some(IEnumerable<string> items, int most) =>
        string.Join("; ", items.Take(most)) + (items.Count() > most ? $" and {items.Count() - most} more" : "");
}
