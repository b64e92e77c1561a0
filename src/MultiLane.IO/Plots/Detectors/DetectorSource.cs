namespace MultiLane.IO;

/// <summary>The detector rows of one run or one set of measurements.</summary>
internal sealed record DetectorSource(string Name, List<DetectorRow> Rows)
{
    /// <summary>
    /// Splits rows into sources, measurements first. Rows from a file have lost their run, so several such sets are
    /// only numbered.
    /// </summary>
    public static List<DetectorSource> Split(List<DetectorRow> rows)
    {
        var runs = DetectorRuns.Split(rows);
        var simulated = runs.FindAll(run => run[0].Road is not null);
        var others = runs.Except(simulated).ToList();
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
}
