namespace MultiLane;

/// <summary>Tells apart the runs and the sets of measurements in one list of detector rows.</summary>
internal static class DetectorRuns
{
    public static List<List<DetectorRow>> Split(IEnumerable<DetectorRow> rows)
    {
        var roads = rows.GroupBy(row => (object?)row.Road, ReferenceEqualityComparer.Instance);
        return [.. roads.SelectMany(road => SplitAtRepeats([.. road]))];
    }

    /// <summary>
    /// Splits rows into data sets. Rows come in the order of time. Where it goes back, a new set begins if what follows
    /// reads a lane again at the same place and time; if not, it is another sensor or another day of the same set.
    /// </summary>
    private static List<List<DetectorRow>> SplitAtRepeats(List<DetectorRow> rows)
    {
        List<List<DetectorRow>> sets =
        [
            [],
        ];
        var seen = new HashSet<(double?, string?, int, double)>();
        foreach (var pass in Passes(rows))
        {
            var readings = pass.Where(row => row.Position is not null)
                .Select(row => (row.Position, NameIn(row), Math.Max(row.Lane, 1), TimeOf(row)))
                .ToList();
            bool isRepeatedHour = pass[0].Clock is not null && sets[^1] is [.., var last] && pass[0].Time > last.Time;
            if (!isRepeatedHour && seen.Overlaps(readings))
            {
                sets.Add([]);
                seen.Clear();
            }

            sets[^1].AddRange(pass);
            seen.UnionWith(readings);
        }

        return sets;
    }

    private static IEnumerable<List<DetectorRow>> Passes(List<DetectorRow> rows)
    {
        int start = 0;
        for (int i = 1; i <= rows.Count; i++)
        {
            if (i == rows.Count || TimeOf(rows[i]) < TimeOf(rows[i - 1]))
            {
                yield return rows[start..i];
                start = i;
            }
        }
    }

    /// <summary>
    /// The name that tells a row's detector from others at its place; null for measured data. One road may have two
    /// detectors at one place; files from two sources name one place differently.
    /// </summary>
    private static string? NameIn(DetectorRow row) => row.Road is null ? null : row.Detector;

    private static double TimeOf(DetectorRow row) => (row.Clock - DateTime.UnixEpoch)?.TotalSeconds ?? row.Time;
}
