namespace MultiLane.IO;

/// <summary>The detector rows of one run or one set of measurements.</summary>
internal sealed record DetectorSource(string Name, List<DetectorRow> Rows)
{
    /// <summary>
    /// Measurements first. Rows from a file have lost their run, so several such sets are only numbered.
    /// </summary>
    public static List<DetectorSource> Split(List<DetectorRow> rows)
    {
        var runs = SensorGrid.ByRun(rows);
        var simulated = runs.FindAll(run => run[0].Road is not null);
        var others = runs.Except(simulated).SelectMany(SplitAtRepeats).ToList();
        string name = (others.Count, simulated.Count) switch
        {
            (1, 0) => "Position",
            (1, _) => "Measured",
            _ => "Data",
        };
        return [.. Named(name, others), .. Named("Simulated", simulated)];
    }

    private static IEnumerable<DetectorSource> Named(string name, List<List<DetectorRow>> sets) =>
        sets.Select((rows, i) => new DetectorSource(sets.Count == 1 ? name : $"{name} {i + 1}", rows));

    /// <summary>
    /// Rows come in the order of time. Where it goes back, a new set begins if what follows reads a lane again at the
    /// same place and time; if not, it is another sensor or another day of the same set.
    /// </summary>
    private static List<List<DetectorRow>> SplitAtRepeats(List<DetectorRow> rows)
    {
        List<List<DetectorRow>> sets =
        [
            [],
        ];
        var seen = new HashSet<(double?, int, double)>();
        foreach (var pass in Passes(rows))
        {
            var readings = pass.Where(row => row.Position is not null)
                .Select(row => (row.Position, Math.Max(row.Lane, 1), TimeOf(row)))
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

    private static double TimeOf(DetectorRow row) => (row.Clock - DateTime.UnixEpoch)?.TotalSeconds ?? row.Time;
}
