namespace MultiLane.IO;

/// <summary>Makes a row of each usable reading of a file, and keeps one for each station, lane and time.</summary>
internal sealed class DetectorRowMaker(
    DetectorOptions options,
    UnitSystem units,
    Dictionary<string, double> positions,
    RunContext context
)
{
    /// <summary>
    /// The default effective vehicle length, in metres: a car of about 4.5 m over a loop of about 2 m.
    /// </summary>
    private const double UsualEffectiveMetres = 6.5;

    /// <summary>A flow that no lane carries, in veh/h. A "flow" that would imply it is not a count.</summary>
    private const double ImpossibleFlow = 5000;
    private const double ImpossibleTotalFlow = 30_000;

    private const double ImpossibleKph = 250;

    /// <summary>The share of readings that must be possible as counts; the rest may be glitches.</summary>
    private const double TrustedShare = 0.99;

    /// <summary>
    /// The rows, by station first, so that the table being filled stays in the cache however large the file is.
    /// </summary>
    private readonly Dictionary<string, Dictionary<(int Lane, double Time), DetectorRow>> stations = [];
    private readonly List<DefectCount> defects = [];
    private readonly List<DeadLane> deadLanes = [];

    public IEnumerable<DetectorRow> Rows => stations.Values.SelectMany(rows => rows.Values);

    public void Add(DetectorFile file)
    {
        double usualInterval = UsualInterval(file);
        double? rateFactor = RateFactor(file, usualInterval);
        WarnOfDerivedSpeeds(file);
        WarnOfAbsurdValues(file, rateFactor ?? units.Hour / usualInterval, usualInterval);
        var lanes = WorkingLanes(file).ToDictionary(station => station.Key, station => station.Order().ToArray());
        int lowest = Math.Min(file.Readings.Min(reading => reading.Lane), 1);
        foreach (var reading in file.Readings)
        {
            int[] working = lanes.GetValueOrDefault(reading.Station) ?? [];
            bool isBlank = reading.Volume is null && reading.Speed is null;
            if (isBlank || !working.Contains(reading.Lane))
            {
                continue;
            }

            int lane =
                options.LaneOrder == LaneOrder.FastFirst ? working[^1] + 1 - reading.Lane : reading.Lane + 1 - lowest;
            double interval = reading.Interval > 0 ? reading.Interval.Value : usualInterval;
            var row = MakeRow(file, reading, file.HoldsTotals ? LaneTotals.Lane : lane, interval, rateFactor);
            if (!TryKeep(row, reading.Repeat))
            {
                file.Defects.Add(Defect.ConflictingRepeat);
            }
        }

        defects.AddRange(file.Defects.Counts);
    }

    /// <summary>Warns of the lanes and readings that were dropped, with their totals over all the files.</summary>
    public void WarnOfDroppedData()
    {
        if (deadLanes.Count > 0)
        {
            context.Warn(DetectorWarnings.DeadLanesLeftOut(deadLanes));
        }

        if (defects.Count > 0)
        {
            context.Warn(DetectorWarnings.ReadingsLeftOut(defects));
        }
    }

    /// <summary>
    /// A reading's speed v and density k, of which either gives the other by q = k·v. Without speeds, k is the
    /// occupancy over the effective vehicle length. With no vehicle counted there is no speed, unless occupancy is all
    /// there is and the loop was covered: then traffic stood.
    /// </summary>
    private static (double? Speed, double? Density) SpeedAndDensity(
        double? flow,
        double? speed,
        double? occupied,
        bool hasSpeeds
    )
    {
        bool usesOccupancy = !hasSpeeds && occupied > 0;
        if (flow == 0)
        {
            return usesOccupancy ? (0, occupied) : (null, 0);
        }

        if (usesOccupancy)
        {
            return (flow / occupied, occupied);
        }

        return hasSpeeds && speed > 0 ? (speed, flow / speed) : (null, null);
    }

    private double UsualInterval(DetectorFile file)
    {
        var steps = file
            .Readings.GroupBy(reading => reading.Station)
            .SelectMany(station => Spacing.Steps([.. station.Select(reading => reading.Time).Distinct().Order()]));
        double? interval = Spacing.Usual(steps) ?? file.Readings[0].Interval ?? options.Interval;
        if (interval is null)
        {
            throw InputException.Of(
                "IntervalNeeded",
                $"{file.Source} has one time only, so its interval is unknown. Give -Interval."
            );
        }

        return interval.Value;
    }

    /// <summary>
    /// The veh/h for each unit of a file's volumes; null for counts. A bare "flow" is a count, unless it is too high to
    /// be one.
    /// </summary>
    private double? RateFactor(DetectorFile file, double interval)
    {
        if (file.RateFactor is not null || !file.HasBareFlow)
        {
            return file.RateFactor;
        }

        double highVolume = Readings.Percentile(file.Readings.Select(reading => reading.Volume ?? 0), TrustedShare);
        return highVolume * units.Hour / interval > ImpossibleFlow ? 1 : null;
    }

    /// <summary>
    /// Warns of impossible flows and speeds. It tests medians, so that glitches pass and a wrong unit or clock does
    /// not.
    /// </summary>
    private void WarnOfAbsurdValues(DetectorFile file, double rateFactor, double interval)
    {
        if (!units.IsReal)
        {
            return;
        }

        double flow = Median(reading => reading.Volume) * rateFactor;
        bool isOfLanes = file.NamesLanes && !file.HoldsTotals && file.Readings.Exists(reading => reading.Lane > 0);
        if (flow > (isOfLanes ? ImpossibleFlow : ImpossibleTotalFlow))
        {
            context.Warn(DetectorWarnings.ImpossibleMedianFlow(file.Source, Figure.Flow(flow, units), interval));
        }

        double speed = Median(reading => reading.Speed) * file.Scale(file.SpeedMetres, units);
        if (speed * units.Metres / 1000 > StationScreen.AbsurdKph)
        {
            context.Warn(DetectorWarnings.ImpossibleMedianSpeed(file.Source, Figure.Speed(speed, units)));
        }

        var limit = Figure.Speed(ImpossibleKph * 1000 / units.Metres, units);
        double fastest = limit.Value / file.Scale(file.SpeedMetres, units);
        var tooFast = file.Readings.FindAll(reading => reading.Speed > fastest);
        if (tooFast is [{ Speed: { } example, Station: var station }, ..])
        {
            context.Warn(DetectorWarnings.ImpossibleSpeeds(file.Source, tooFast.Count, limit, example, station));
        }

        double Median(Func<RawReading, double?> value) =>
            Readings.Percentile(file.Readings.Select(value).OfType<double>().DefaultIfEmpty(), 0.5);
    }

    private void WarnOfDerivedSpeeds(DetectorFile file)
    {
        bool derivesSpeeds = !file.HasSpeeds && file.Readings.Exists(reading => reading.Occupancy is not null);
        if (derivesSpeeds && options.EffectiveVehicleMetres is null)
        {
            context.Warn(DetectorWarnings.SpeedsFromOccupancy(file.Source, UsualEffectiveMetres));
        }
    }

    private DetectorRow MakeRow(DetectorFile file, RawReading reading, int lane, double interval, double? rateFactor)
    {
        double effectiveLength = units.FromMetres(options.EffectiveVehicleMetres ?? UsualEffectiveMetres);
        double? flow = reading.Volume * (rateFactor ?? units.Hour / interval);
        double? measuredSpeed = reading.Speed * file.Scale(file.SpeedMetres, units);
        var (speed, density) = SpeedAndDensity(
            flow,
            measuredSpeed,
            reading.Occupancy / effectiveLength,
            file.HasSpeeds && !reading.IsStanding
        );
        if (reading.Density / file.Scale(file.DensityMetres ?? file.SpeedMetres, units) is { } given)
        {
            (speed, density) = (measuredSpeed, given);
            flow ??= given * speed;
        }

        return new()
        {
            Time = reading.Time,
            Detector = reading.Station,
            Position = positions.TryGetValue(reading.Station, out double position) ? position : null,
            Lane = lane,
            Count = rateFactor is null ? reading.Volume : flow * interval / units.Hour,
            Flow = flow,
            Speed = speed,
            Density = density,
            Interval = interval,
            Units = units,
        };
    }

    /// <summary>
    /// Keeps a row; false if a different one has its station, lane and time. The repeated autumn hour has room for two.
    /// </summary>
    private bool TryKeep(DetectorRow row, double repeat)
    {
        if (!stations.TryGetValue(row.Detector, out var seen))
        {
            seen = [];
            stations[row.Detector] = seen;
        }

        if (seen.TryAdd((row.Lane, row.Time), row))
        {
            return true;
        }

        double secondTime = row.Time + repeat;
        if (repeat > 0 && seen.TryAdd((row.Lane, secondTime), row with { Time = secondTime }))
        {
            return true;
        }

        return seen[(row.Lane, row.Time)] == row;
    }

    /// <summary>
    /// The lanes, as the file numbers them, whose readings count. A wide table fills with zeros the lanes that a
    /// station
    /// lacks and the loops that are dead, so there a lane must count at least one vehicle.
    /// </summary>
    private ILookup<string, int> WorkingLanes(DetectorFile file)
    {
        var all = file.Readings.Select(reading => (reading.Station, reading.Lane)).ToHashSet();
        var counting = file
            .Readings.Where(reading => reading.Volume > 0)
            .Select(reading => (reading.Station, reading.Lane));
        var working = file.PadsLanes && counting.Any() ? [.. counting] : all;
        deadLanes.AddRange(all.Except(working).Select(lane => new DeadLane(file.Source, lane.Station, lane.Lane)));
        return working.ToLookup(lane => lane.Station, lane => lane.Lane);
    }
}
