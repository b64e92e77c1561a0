namespace MultiLane.IO;

/// <summary>Turns the readings of one or more files into detector rows: units, lane order, direction and intervals settled.</summary>
internal sealed class DetectorImport(DetectorOptions options, RunContext context)
{
    /// <summary>A car of about 4.5 m over a loop of about 2 m.</summary>
    private const double UsualEffectiveMetres = 6.5;

    /// <summary>No lane carries this many vehicles an hour, so a "flow" that would imply it is not a count.</summary>
    private const double ImpossibleFlow = 5000;

    private readonly List<DetectorFile> files = [];

    public void AddFile(string path, bool isStations = false)
    {
        byte[] bytes = TextFile.ReadBytes(path);
        if (!Workbook.IsOne(bytes) && TextFile.Decode(bytes, path, options.Table.Encoding, context.Warn) is var text && text.AsSpan().TrimStart().StartsWith("<"))
        {
            files.Add(SumoLoops.Read(text.TrimStart(), path, context));
            return;
        }

        var table = TableReader.Read(bytes, path, isStations ? new() : options.Table, context);
        files.Add(isStations ? DetectorTable.ReadStations(table) : DetectorTable.Read(table, options, context));
    }

    public void AddTable(Table table) => files.Add(DetectorTable.Read(table, options, context));

    public List<DetectorRow> ToRows()
    {
        var data = files.FindAll(file => file.Readings.Count > 0);
        if (data.Count == 0)
        {
            return files.Count == 0 ? [] : throw InputException.Of("NoData", $"{files[0].Source} places detectors, but has no readings. Give it as -StationPath, with their output as -Path.");
        }

        if (data.Exists(file => file.IsDated != data[0].IsDated))
        {
            throw InputException.Of("MixedTimes", $"Some of the files have dates and some have none. Import them apart.");
        }

        var units = Units(data);
        var positions = Positions(units);
        var seen = new Dictionary<(string, int, double), DetectorRow>(data.Sum(file => file.Readings.Count));
        data.ForEach(file => Convert(file, units, positions, seen));
        List<DetectorRow> rows = [.. seen.Values];
        WarnOfLaneOrder(rows);
        if (positions.Count > 0 && rows.Where(row => row.Position is null).Select(row => row.Detector).Distinct().ToList() is { Count: > 0 } unplaced)
        {
            context.Warn($"No position is given for {unplaced.Count} stations: {string.Join(", ", unplaced.Take(10))}.");
        }

        return rows.Count == 0 ? rows : Timed(rows, data[0].IsDated ? Timeline.Scale(options.Table.TimeZone) : null);
    }

    private UnitSystem Units(List<DetectorFile> data)
    {
        var named = data.Concat(files).Select(file => file.Units ?? System(file.SpeedMetres) ?? System(file.PositionMetres)).FirstOrDefault(units => units is not null);
        if (options.Units is null && named is null && data.Exists(file => file.HasSpeeds && file.SpeedMetres is null))
        {
            context.Warn($"{data[0].Source} does not name its units; km and km/h are assumed. Give -Units Metric or US.");
        }

        return options.Units ?? named ?? UnitSystem.Metric;

        static UnitSystem? System(double? metres) => metres switch { UnitScale.MetresPerMile => UnitSystem.US, 1000 => UnitSystem.Metric, _ => null };
    }

    /// <summary>A file of stations overrides the data's own positions. Falling mileposts are negated, so that positions rise with travel.</summary>
    private Dictionary<string, double> Positions(UnitSystem units)
    {
        var positions = new Dictionary<string, double>();
        foreach (var file in files.OrderBy(file => file.Readings.Count == 0))
        {
            foreach (var (station, position) in file.Positions)
            {
                positions[station] = position * Scale(file, file.PositionMetres, units) * (options.Direction == PositionDirection.Decreasing ? -1 : 1);
            }
        }

        return positions;
    }

    private static double Scale(DetectorFile file, double? metres, UnitSystem units) => (metres ?? (file.Units ?? units).Metres) / units.Metres;

    private void Convert(DetectorFile file, UnitSystem units, Dictionary<string, double> positions, Dictionary<(string, int, double), DetectorRow> seen)
    {
        double usualInterval = Spacing.Usual(file.Readings.GroupBy(reading => reading.Station).SelectMany(station => Spacing.Steps([.. station.Select(reading => reading.Time).Distinct().Order()])))
            ?? file.Readings[0].Interval ?? options.Interval ?? throw InputException.Of("IntervalNeeded", $"{file.Source} has one time only, so its interval is unknown. Give -Interval.");
        double? rateFactor = file.RateFactor ?? (file.HasBareFlow && Readings.Percentile(file.Readings.Select(reading => reading.Volume ?? 0), 0.99) * units.Hour / usualInterval > ImpossibleFlow ? 1 : null);
        double effectiveLength = units.FromMetres(options.EffectiveVehicleMetres ?? UsualEffectiveMetres), speedScale = Scale(file, file.SpeedMetres, units);
        if (!file.HasSpeeds && options.EffectiveVehicleMetres is null && file.Readings.Exists(reading => reading.Occupancy is not null))
        {
            context.Warn(FormattableString.Invariant($"{file.Source} has occupancy but no speeds. They are derived with an effective vehicle length of {UsualEffectiveMetres} m; give -EffectiveVehicleLength for your loops."));
        }

        var lanes = WorkingLanes(file).ToDictionary(station => station.Key, station => station.Order().ToArray());
        int lowest = Math.Min(file.Readings.Min(reading => reading.Lane), 1);
        foreach (var reading in file.Readings)
        {
            if (!lanes.TryGetValue(reading.Station, out int[]? working) || !working.Contains(reading.Lane) || (reading.Volume ?? reading.Speed) is null)
            {
                continue;
            }

            double interval = reading.Interval > 0 ? reading.Interval.Value : usualInterval;
            double? flow = reading.Volume * (rateFactor ?? units.Hour / interval);
            var (speed, density) = SpeedAndDensity(flow, reading.Speed * speedScale, reading.Occupancy / effectiveLength, file.HasSpeeds);
            var row = new DetectorRow
            {
                Time = reading.Time,
                Detector = reading.Station,
                Position = positions.TryGetValue(reading.Station, out double position) ? position : null,
                Lane = options.LaneOrder == LaneOrder.FastFirst ? working[^1] + 1 - reading.Lane : reading.Lane + 1 - lowest,
                Count = rateFactor is null ? reading.Volume : flow * interval / units.Hour,
                Flow = flow,
                Speed = speed,
                Density = density,
                Interval = interval,
                Units = units,
            };
            if (!Keep(row) && !(reading.Repeat > 0 && Keep(row with { Time = row.Time + reading.Repeat })) && seen[(row.Detector, row.Lane, row.Time)] != row)
            {
                file.Defects.Add(Defects.Conflicting);
            }
        }

        file.Defects.Report(file.Source, context.Warn);

        bool Keep(DetectorRow row) => seen.TryAdd((row.Detector, row.Lane, row.Time), row);
    }

    /// <summary>With no vehicle counted there is no speed, unless occupancy is all there is and the loop was covered: then traffic stood.</summary>
    private static (double? Speed, double? Density) SpeedAndDensity(double? flow, double? speed, double? occupied, bool hasSpeeds) =>
        flow == 0 ? (occupied > 0 && !hasSpeeds ? (0, occupied) : (null, 0))
        : hasSpeeds ? (speed > 0 ? (speed, flow / speed) : (null, null))
        : occupied > 0 ? (flow / occupied, occupied) : (null, null);

    /// <summary>
    /// The lanes, as the file numbers them, whose readings count. A wide table fills with zeros the lanes that a station
    /// lacks and the loops that are dead, so there a lane must count at least one vehicle.
    /// </summary>
    private ILookup<string, int> WorkingLanes(DetectorFile file)
    {
        var all = file.Readings.Select(reading => (reading.Station, reading.Lane)).ToHashSet();
        var working = file.PadsLanes && file.Readings.Exists(reading => reading.Volume > 0)
            ? [.. file.Readings.Where(reading => reading.Volume > 0).Select(reading => (reading.Station, reading.Lane))] : all;
        if (all.Except(working).ToList() is { Count: > 0 } silent)
        {
            context.Warn($"{file.Source}: {silent.Count} lanes never count a vehicle, and are left out as absent or dead ({string.Join("; ", silent.Take(5).Select(lane => $"{lane.Station} lane {lane.Lane}"))}{(silent.Count > 5 ? "; ..." : "")}).");
        }

        return working.ToLookup(lane => lane.Station, lane => lane.Lane);
    }

    private void WarnOfLaneOrder(List<DetectorRow> rows)
    {
        var speeds = rows.Where(row => row.Speed is not null).GroupBy(row => row.Lane).OrderBy(lane => lane.Key).Select(lane => lane.Average(row => row.Speed)).ToList();
        if (options.LaneOrder is null && speeds.Count > 1 && speeds[0] > 1.05 * speeds[^1] && speeds[0] == speeds.Max())
        {
            context.Warn("Lane 1 is the fastest in this data, but the slow lane in MultiLane. If the file counts from the fast side, give -LaneOrder FastFirst.");
        }
    }

    /// <summary>Bins start on the local clock. Dated rows count their Time from the first.</summary>
    private List<DetectorRow> Timed(List<DetectorRow> rows, RoadClock? scale)
    {
        if (options.Interval is { } interval)
        {
            Readings.CheckInterval(interval, rows.Max(row => row.Interval));
            double start = rows.Min(row => row.Time);
            rows = Readings.Aggregate(rows, interval, scale is null ? 0 : (scale.ToClock(start) - DateTime.UnixEpoch).TotalSeconds - start);
        }

        double first = rows.Min(row => row.Time);

        // Sorting the times, and then each time's rows, keeps the cost near linear.
        return [.. rows.GroupBy(row => row.Time).OrderBy(moment => moment.Key).SelectMany(moment =>
        {
            var clock = scale?.ToClock(moment.Key);
            return moment.OrderBy(row => row.Position).ThenBy(row => row.Detector, StringComparer.Ordinal).ThenBy(row => row.Lane)
                .Select(row => clock is null ? row : row with { Time = row.Time - first, Clock = clock });
        })];
    }
}
