namespace MultiLane;

/// <summary>
/// One sensor's speed, flow and density in each time bin, all lanes together. What was not measured is NaN.
/// </summary>
internal sealed record SensorSeries(string Name, double Position, double[] Speed, double[] Flow, double[] Density);

/// <summary>
/// Detector rows as a table of sensors, by rising position, and bins of time. Only bins that hold a row are kept, so
/// days that lie far apart cost nothing.
/// </summary>
internal sealed class SensorGrid
{
    private const double SecondsADay = 86_400;
    private const double Rounding = 1e-9;

    /// <summary>
    /// Bins the rows. Without an interval, bins are as long as most rows, or the multiple of that nearest the least.
    /// </summary>
    public SensorGrid(IReadOnlyList<DetectorRow> rows, double? interval, double leastInterval = 0)
    {
        Validate(rows);
        Units = rows[0].Units;
        Midnight = rows.All(row => row.Clock is not null) ? rows.Min(row => row.Clock)!.Value.Date : null;
        var sensors = rows.GroupBy(row => (row.Detector, row.Position)).ToList();
        var placed = sensors.FindAll(sensor => sensor.Key.Position is { } place && double.IsFinite(place));
        Unplaced = [.. sensors.Except(placed).Select(sensor => sensor.Key.Detector)];
        if (placed.Count == 0)
        {
            throw InputException.Of(
                "NoPositions",
                $"None of the {sensors.Count} detectors has a position. Import them with -StationPath."
            );
        }

        double own = placed.Max(sensor => sensor.GroupBy(row => row.Interval).MaxBy(same => same.Count())!.Key);
        Interval = interval ?? own * Math.Max(Math.Round(leastInterval / own), 1);
        Readings.CheckInterval(Interval, own);

        // Rows that are bins already keep their times, wherever on the clock they start.
        double origin = Interval == own ? placed.Min(sensor => sensor.Min(TimeOf)) : 0;
        double[] numbers = [.. placed.SelectMany(sensor => sensor).Select(NumberOf).Distinct().Order()];
        var bins = Enumerable.Range(0, numbers.Length).ToDictionary(bin => numbers[bin]);
        Times = [.. numbers.Select(number => origin + number * Interval)];
        Sensors =
        [
            .. placed.OrderBy(sensor => sensor.Key.Position).Select(sensor => Join(sensor, row => bins[NumberOf(row)])),
        ];

        double NumberOf(DetectorRow row) => Math.Floor((TimeOf(row) - origin) / Interval + Rounding);
    }

    public UnitSystem Units { get; }

    /// <summary>The midnight from which the times count; null if the rows are not dated.</summary>
    public DateTime? Midnight { get; }
    public double Interval { get; }

    /// <summary>When each bin starts.</summary>
    public double[] Times { get; }
    public List<SensorSeries> Sensors { get; }
    public List<string> Unplaced { get; }

    /// <summary>
    /// One minute in the rows' unit of time. A normalised road has no minutes, so there a bin stands for five.
    /// </summary>
    public double Minute => Units.IsReal ? Units.Minute : Interval / 5;

    public static void Validate(IReadOnlyList<DetectorRow> rows)
    {
        // One row of each kind is enough for the checks that all readings pass.
        var kinds = rows.DistinctBy(row => (row.Units, row.Lane, row.Interval));
        Readings.OnOneClock([.. kinds.Select(row => row.Lane == LaneTotals.Lane ? row with { Lane = 1 } : row)]);
        if (rows.FirstOrDefault(row => !double.IsFinite(row.Time + row.Interval)) is { } invalid)
        {
            throw InputException.Of(
                "InvalidReading",
                $"A row of detector {invalid.Detector} has the Time {invalid.Time} and the Interval "
                    + $"{invalid.Interval}. Read tables through Import-DetectorData."
            );
        }
    }

    public bool FollowsOn(int bin) => bin > 0 && Times[bin] - Times[bin - 1] < 1.5 * Interval;

    public IEnumerable<int[]> Days() =>
        Enumerable
            .Range(0, Times.Length)
            .GroupBy(bin => Units.IsReal ? Math.Floor(Times[bin] / SecondsADay) : 0)
            .Select(day => day.ToArray());

    /// <summary>A date and time if the rows are dated, else the time itself.</summary>
    public object Moment(double time) => Midnight is { } start ? new RoadClock(start, null).ToClock(time) : time;

    private static bool IsUsable(double? value) => value >= 0 && double.IsFinite(value.Value);

    private double TimeOf(DetectorRow row) =>
        Midnight is { } start ? (row.Clock!.Value - start).TotalSeconds : row.Time;

    /// <summary>
    /// Aggregates a sensor's rows over lanes and bins. A flow needs every lane, or a gap in one would pass for a fall
    /// in traffic. A speed needs only one.
    /// </summary>
    private SensorSeries Join(
        IGrouping<(string Name, double? Position), DetectorRow> rows,
        Func<DetectorRow, int> binOf
    )
    {
        var all = new Sums[Times.Length];
        double[] flow = new double[Times.Length];
        double[] density = new double[Times.Length];
        foreach (var lane in rows.GroupBy(row => row.Lane))
        {
            var own = new Sums[Times.Length];
            foreach (var row in lane)
            {
                int bin = binOf(row);
                own[bin].Add(row);
                all[bin].Add(row);
            }

            for (int bin = 0; bin < own.Length; bin++)
            {
                flow[bin] += own[bin].Flow;
                density[bin] += own[bin].Density;
            }
        }

        return new(rows.Key.Name, rows.Key.Position!.Value, [.. all.Select(sums => sums.Speed)], flow, density);
    }

    /// <summary>
    /// Running sums for one bin's means over time. The speed is the space-mean speed or, without counts, the plain
    /// mean.
    /// </summary>
    private struct Sums
    {
        private double flow;
        private double flowTime;
        private double timedFlow;
        private double density;
        private double densityTime;
        private double speed;
        private double speedTime;

        public readonly double Flow => flow / flowTime;
        public readonly double Density => density / densityTime;
        public readonly double Speed => density > 0 ? timedFlow / density : speed / speedTime;

        public void Add(DetectorRow row)
        {
            if (IsUsable(row.Speed))
            {
                speed += row.Speed!.Value * row.Interval;
                speedTime += row.Interval;
            }

            if (!IsUsable(row.Flow))
            {
                return;
            }

            flow += row.Flow!.Value * row.Interval;
            flowTime += row.Interval;
            double? present = row.Speed > 0 ? row.Flow / row.Speed : row.Density;
            bool isTimed = IsUsable(row.Speed) || row.Flow == 0;
            if (isTimed && IsUsable(present))
            {
                timedFlow += row.Flow.Value * row.Interval;
                density += present!.Value * row.Interval;
                densityTime += row.Interval;
            }
        }
    }
}
