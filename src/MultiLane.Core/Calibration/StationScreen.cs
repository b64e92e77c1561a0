namespace MultiLane;

/// <summary>
/// Keeps a faulty station out of one lane's fit. A robust loss copes with readings that are too low, but the free
/// speed and the capacity are tied to the highest, which one station can supply alone.
/// </summary>
internal static class StationScreen
{
    /// <summary>Hardly a freeway lane is this fast on average.</summary>
    public const double AbsurdKph = 150;

    private const double SuspectKph = 135;
    private const double SuspectFlow = 2800;
    private const double AbsurdFlow = 3600;
    private const double FarAbove = 1.25;

    public static List<DetectorRow> Sound(List<DetectorRow> rows, Action<Warning> warn)
    {
        if (rows.Count == 0 || !rows[0].Units.IsReal)
        {
            return rows;
        }

        double kph = 1000 / rows[0].Units.Metres;
        var speed = new Sign("speed in light traffic", LightSpeed, SuspectKph * kph, AbsurdKph * kph);
        var flow = new Sign("peak flow", PeakFlow, SuspectFlow, AbsurdFlow);
        return Without(flow, Without(speed, rows, warn), warn);
    }

    /// <summary>
    /// A suspect station goes if it is far above every sound one, and is either absurd or outnumbered by the rest.
    /// </summary>
    private static List<DetectorRow> Without(Sign sign, List<DetectorRow> rows, Action<Warning> warn)
    {
        var values = rows.GroupBy(row => row.Detector).ToDictionary(rows => rows.Key, rows => sign.Of([.. rows]));
        if (values.Values.Where(value => value <= sign.Suspect).Max(value => (double?)value) is not { } sound)
        {
            return rows;
        }

        double limit = Math.Max(sign.Suspect, FarAbove * sound);
        bool areOutnumbered = 2 * rows.Count(row => values[row.Detector] > limit) <= rows.Count;
        limit = areOutnumbered ? limit : Math.Max(limit, sign.Absurd);
        foreach (var (station, value) in values.Where(station => station.Value > limit))
        {
            warn(
                Invariant.Text(
                    $"Lane {rows[0].Lane}: station {station} is left out of the fit. Its {sign.Name} is {value:F0}, "
                        + $"against {sound:F0} at the highest sound station. "
                        + $"Its detector is probably faulty, or its readings are in another unit."
                )
            );
        }

        return rows.FindAll(row => values[row.Detector] <= limit);
    }

    /// <summary>The median speed of the quarter of the readings with the lowest densities.</summary>
    private static double LightSpeed(List<DetectorRow> rows) =>
        Readings.Percentile(
            rows.OrderBy(row => row.Density).Take(rows.Count / 4 + 1).Select(row => row.Speed!.Value),
            0.5
        );

    private static double PeakFlow(List<DetectorRow> rows) =>
        Readings.Percentile(rows.Select(row => row.Density!.Value * row.Speed!.Value), 0.95);

    private sealed record Sign(string Name, Func<List<DetectorRow>, double> Of, double Suspect, double Absurd);
}
