namespace MultiLane.IO;

/// <summary>Makes a row of each usable reading of a file, and keeps one for each station, lane and time.</summary>
internal sealed class DetectorRowMaker(
    DetectorOptions options,
    UnitSystem units,
    Dictionary<string, double> positions,
    RunContext context
)
{
    /// <summary>A car of about 4.5 m over a loop of about 2 m.</summary>
    private const double UsualEffectiveMetres = 6.5;

    /// <summary>No lane carries this many vehicles an hour, so a "flow" that would imply it is not a count.</summary>
    private const double ImpossibleFlow = 5000;

    /// <summary>By station first, so that the table being filled stays in the cache however large the file is.</summary>
    private readonly Dictionary<string, Dictionary<(int Lane, double Time), DetectorRow>> stations = [];

    public IEnumerable<DetectorRow> Rows => stations.Values.SelectMany(rows => rows.Values);

    public void Add(DetectorFile file)
    {
        double usualInterval = Spacing.Usual(
            file.Readings.GroupBy(reading => reading.Station)
                .SelectMany(station => Spacing.Steps([.. station.Select(reading => reading.Time).Distinct().Order()]))
        )
            ?? file.Readings[0].Interval
            ?? options.Interval
            ?? throw InputException.Of(
                "IntervalNeeded",
                $"{file.Source} has one time only, so its interval is unknown. Give -Interval."
            );
        double? rateFactor = file.RateFactor
            ?? (
                file.HasBareFlow
                && Readings.Percentile(file.Readings.Select(reading => reading.Volume ?? 0), 0.99)
                    * units.Hour
                    / usualInterval
                    > ImpossibleFlow
                    ? 1
                    : null
            );
        double effectiveLength = units.FromMetres(options.EffectiveVehicleMetres ?? UsualEffectiveMetres),
            speedScale = file.Scale(file.SpeedMetres, units);
        if (
            !file.HasSpeeds
            && options.EffectiveVehicleMetres is null
            && file.Readings.Exists(reading => reading.Occupancy is not null)
        )
        {
            context.Warn(
                FormattableString.Invariant(
                    $"{file.Source} has occupancy but no speeds. They are derived with an effective vehicle length of {UsualEffectiveMetres} m; give -EffectiveVehicleLength for your loops."
                )
            );
        }

        var lanes = WorkingLanes(file).ToDictionary(station => station.Key, station => station.Order().ToArray());
        int lowest = Math.Min(file.Readings.Min(reading => reading.Lane), 1);
        foreach (var reading in file.Readings)
        {
            if (
                !lanes.TryGetValue(reading.Station, out int[]? working)
                || !working.Contains(reading.Lane)
                || (reading.Volume ?? reading.Speed) is null
            )
            {
                continue;
            }

            double interval = reading.Interval > 0 ? reading.Interval.Value : usualInterval;
            double? flow = reading.Volume * (rateFactor ?? units.Hour / interval);
            var (speed, density) = SpeedAndDensity(
                flow,
                reading.Speed * speedScale,
                reading.Occupancy / effectiveLength,
                file.HasSpeeds
            );
            var row = new DetectorRow
            {
                Time = reading.Time,
                Detector = reading.Station,
                Position = positions.TryGetValue(reading.Station, out double position) ? position : null,
                Lane =
                    options.LaneOrder == LaneOrder.FastFirst
                        ? working[^1] + 1 - reading.Lane
                        : reading.Lane + 1 - lowest,
                Count = rateFactor is null ? reading.Volume : flow * interval / units.Hour,
                Flow = flow,
                Speed = speed,
                Density = density,
                Interval = interval,
                Units = units,
            };
            var seen = stations.GetValueOrDefault(row.Detector) ?? (stations[row.Detector] = []);
            if (
                !seen.TryAdd((row.Lane, row.Time), row)
                && !(
                    reading.Repeat > 0
                    && seen.TryAdd((row.Lane, row.Time + reading.Repeat), row with { Time = row.Time + reading.Repeat })
                )
                && seen[(row.Lane, row.Time)] != row
            )
            {
                file.Defects.Add(Defects.Conflicting);
            }
        }

        file.Defects.Report(file.Source, context.Warn);
    }

    /// <summary>With no vehicle counted there is no speed, unless occupancy is all there is and the loop was covered: then traffic stood.</summary>
    private static (double? Speed, double? Density) SpeedAndDensity(
        double? flow,
        double? speed,
        double? occupied,
        bool hasSpeeds
    ) =>
        flow == 0 ? (occupied > 0 && !hasSpeeds ? (0, occupied) : (null, 0))
        : hasSpeeds ? (speed > 0 ? (speed, flow / speed) : (null, null))
        : occupied > 0 ? (flow / occupied, occupied)
        : (null, null);

    /// <summary>
    /// The lanes, as the file numbers them, whose readings count. A wide table fills with zeros the lanes that a station
    /// lacks and the loops that are dead, so there a lane must count at least one vehicle.
    /// </summary>
    private ILookup<string, int> WorkingLanes(DetectorFile file)
    {
        var all = file.Readings.Select(reading => (reading.Station, reading.Lane)).ToHashSet();
        var working =
            file.PadsLanes && file.Readings.Exists(reading => reading.Volume > 0)
                ?
                [
                    .. file
                        .Readings.Where(reading => reading.Volume > 0)
                        .Select(reading => (reading.Station, reading.Lane)),
                ]
                : all;
        if (all.Except(working).ToList() is { Count: > 0 } silent)
        {
            context.Warn(
                $"{file.Source}: {silent.Count} lanes never count a vehicle, and are left out as absent or dead ({string.Join("; ", silent.Take(5).Select(lane => $"{lane.Station} lane {lane.Lane}"))}{(silent.Count > 5 ? "; ..." : "")})."
            );
        }

        return working.ToLookup(lane => lane.Station, lane => lane.Lane);
    }
}
