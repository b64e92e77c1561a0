namespace MultiLane;

/// <summary>
/// Keeps a faulty station out of one lane's fit. A robust loss copes with readings that are too low, but the free
/// speed and the capacity are tied to the highest, which one station can supply alone.
/// </summary>
internal static class StationScreen
{
    /// <summary>The mean lane speed, in km/h, that hardly any freeway reaches.</summary>
    public const double AbsurdKph = 150;

    private const double SuspectKph = 135;
    private const double SuspectFlow = 2800;
    private const double AbsurdFlow = 3600;
    private const double FarAbove = 1.25;

    /// <summary>The rows of the sound stations. The others are added to the faulty.</summary>
    public static List<DetectorRow> WithoutFaulty(List<DetectorRow> rows, List<FaultyStation> faulty)
    {
        if (rows.Count == 0 || !rows[0].Units.IsReal)
        {
            return rows;
        }

        double kph = 1000 / rows[0].Units.Metres;
        var speed = new Symptom(IsSpeed: true, LightSpeed, SuspectKph * kph, AbsurdKph * kph);
        var flow = new Symptom(IsSpeed: false, PeakFlow, SuspectFlow, AbsurdFlow);
        return Without(flow, Without(speed, rows, faulty), faulty);
    }

    /// <summary>
    /// The rows without the stations that fail a test. A suspect station goes if it is far above every sound one, and
    /// is either absurd or outnumbered by the rest.
    /// </summary>
    private static List<DetectorRow> Without(Symptom symptom, List<DetectorRow> rows, List<FaultyStation> faulty)
    {
        var values = rows.GroupBy(row => row.Detector).ToDictionary(rows => rows.Key, rows => symptom.Of([.. rows]));
        if (values.Values.Where(value => value <= symptom.Suspect).Max(value => (double?)value) is not { } sound)
        {
            return rows;
        }

        double limit = Math.Max(symptom.Suspect, FarAbove * sound);
        bool areOutnumbered = 2 * rows.Count(row => values[row.Detector] > limit) <= rows.Count;
        limit = areOutnumbered ? limit : Math.Max(limit, symptom.Absurd);
        foreach (var (station, value) in values.Where(station => station.Value > limit))
        {
            faulty.Add(new(station, rows[0].Lane, symptom.IsSpeed, WithUnit(value), WithUnit(sound)));
        }

        return rows.FindAll(row => values[row.Detector] <= limit);

        Figure WithUnit(double value) =>
            symptom.IsSpeed ? Figure.Speed(Math.Round(value), rows[0].Units) : Figure.Flow(value, rows[0].Units);
    }

    /// <summary>The median speed of the quarter of the readings with the lowest densities.</summary>
    private static double LightSpeed(List<DetectorRow> rows) =>
        Readings.Percentile(
            rows.OrderBy(row => row.Density).Take(rows.Count / 4 + 1).Select(row => row.Speed!.Value),
            0.5
        );

    private static double PeakFlow(List<DetectorRow> rows) =>
        Readings.Percentile(rows.Select(row => row.Density!.Value * row.Speed!.Value), 0.95);

    /// <summary>
    /// A symptom of a faulty station: a statistic of its rows, and the values from which that is suspect and absurd.
    /// </summary>
    private sealed record Symptom(bool IsSpeed, Func<List<DetectorRow>, double> Of, double Suspect, double Absurd);
}
