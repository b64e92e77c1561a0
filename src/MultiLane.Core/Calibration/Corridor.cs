namespace MultiLane;

/// <summary>A station, and how far it lies downstream of the first.</summary>
internal sealed record Station(string Name, double Position, double Distance);

/// <summary>An unbroken period of data: for each station, a trace for each lane. It starts and ends with a whole bin.</summary>
internal sealed record Episode(double Start, DateTime? Clock, Trace[][] Measured);

/// <summary>The measurements at two stations and at those between, on one grid of time slots.</summary>
internal sealed class Corridor
{
    private const double ScoringSeconds = 300,
        MostSlots = 1e7;

    /// <summary>A longer hole in the ends' data starts a new episode; a shorter one is bridged.</summary>
    private const int LongestGapInBins = 3;

    public Corridor(IReadOnlyList<DetectorRow> given, string upstream, string downstream, double? interval)
    {
        var byStation = Readings.OnOneClock(given).ToLookup(row => row.Detector);
        var (first, last) = (Find(byStation, "Upstream", upstream), Find(byStation, "Downstream", downstream));
        double length = last.Position!.Value - first.Position!.Value;
        Units = first.Units;
        Stations =
        [
            .. byStation
                .Select(rows => rows.First())
                .Where(row => row.Position is not null)
                .Select(row => new Station(
                    row.Detector,
                    row.Position!.Value,
                    (row.Position.Value - first.Position.Value) * Math.Sign(length)
                ))
                .Where(station =>
                    station.Name == first.Detector
                    || station.Name == last.Detector
                    || (station.Distance > 0 && station.Distance < Math.Abs(length))
                )
                .OrderBy(station => station.Distance),
        ];
        if (Stations.Length < 3)
        {
            throw InputException.Of(
                "NoStationBetween",
                $"No station lies between -Upstream {first.Detector} and -Downstream {last.Detector}. Choose ends that are farther apart."
            );
        }

        RunsTowardLowerPositions = length < 0;
        LaneCount = byStation[first.Detector].Max(row => row.Lane);
        Slot = byStation[first.Detector].GroupBy(row => row.Interval).MaxBy(rows => rows.Count())!.Key;
        Readings.CheckInterval(interval ?? Slot, Slot);
        SlotsPerBin = (int)Math.Max(1, Math.Round((interval ?? (Units.IsReal ? ScoringSeconds : Slot)) / Slot));
        foreach (
            var station in Stations.Where(station =>
                byStation[station.Name].Max(row => row.Lane) != LaneCount
                || byStation[station.Name].Any(row => row.Interval > Slot * 1.001)
            )
        )
        {
            throw InputException.Of(
                "StationsDiffer",
                $"Station {station.Name} does not have the {LaneCount} lanes and the interval of {Slot} that {first.Detector} has. Leave it out, or import with a common -Interval."
            );
        }

        foreach (
            var row in Stations
                .SelectMany(station => byStation[station.Name].GroupBy(row => (row.Lane, row.Time)))
                .Where(rows => rows.DistinctBy(row => (row.Flow, row.Speed)).Count() > 1)
                .Select(rows => rows.First())
        )
        {
            throw InputException.Of(
                "ConflictingReadings",
                $"Station {row.Detector} has different readings for lane {row.Lane} at {new Moment(row.Time, row.Clock)}. Keep one run's rows, and leave out an hour that daylight saving repeats."
            );
        }

        EndRows = [.. byStation[first.Detector], .. byStation[last.Detector]];
        Episodes =
        [
            .. Periods(byStation[first.Detector], byStation[last.Detector])
                .Select(period => Gather(byStation, period.Start, period.Bins, first)),
        ];
    }

    public UnitSystem Units { get; }
    public Station[] Stations { get; }
    public Episode[] Episodes { get; }
    public IReadOnlyList<DetectorRow> EndRows { get; }
    public bool RunsTowardLowerPositions { get; }
    public int LaneCount { get; }
    public double Slot { get; }
    public int SlotsPerBin { get; }
    public double Bin => Slot * SlotsPerBin;
    public double Length => Stations[^1].Distance;

    /// <summary>The stations that are scored.</summary>
    public IEnumerable<int> Inner => Enumerable.Range(1, Stations.Length - 2);

    /// <summary>By name, where 61 is also 61.0; failing that, by position, with or without its sign.</summary>
    private static DetectorRow Find(ILookup<string, DetectorRow> stations, string parameter, string name)
    {
        var all = stations.Select(rows => rows.First()).ToList();
        var found = all.Find(row => row.Detector.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? (
                Number(name) is { } number
                    ? all.Find(row => Number(row.Detector) == number)
                        ?? all.Find(row => row.Position == number)
                        ?? all.Find(row => row.Position == -number)
                    : null
            )
            ?? throw InputException.Of(
                "StationNotFound",
                $"-{parameter} is '{name}', which the data does not have. Give one of: {string.Join(", ", stations.Select(rows => rows.Key).Take(60))}."
            );
        return found.Position is not null
            ? found
            : throw InputException.Of(
                "PositionNeeded",
                $"Station {found.Detector} has no position. Import the data with -StationPath."
            );

        static double? Number(string text) =>
            double.TryParse(
                text,
                System.Globalization.NumberStyles.Float,
                System.Globalization.CultureInfo.InvariantCulture,
                out double number
            )
                ? number
                : null;
    }

    private List<(double Start, int Bins)> Periods(
        IEnumerable<DetectorRow> upstream,
        IEnumerable<DetectorRow> downstream
    )
    {
        var periods = new List<(long First, long Last)>();
        foreach (long bin in Bins(upstream).Intersect(Bins(downstream)).Order())
        {
            if (periods.Count > 0 && bin - periods[^1].Last <= LongestGapInBins + 1)
            {
                periods[^1] = (periods[^1].First, bin);
            }
            else
            {
                periods.Add((bin, bin));
            }
        }

        Limits.Require(
            "TooManyRows",
            "slots of data",
            periods.Sum(period => period.Last - period.First + 1.0) * SlotsPerBin,
            MostSlots,
            "Lower -Interval, or give less data."
        );
        return periods.Count > 0
            ? periods.ConvertAll(period => (period.First * Bin, (int)(period.Last - period.First + 1)))
            : throw InputException.Of(
                "NoData",
                $"The two end stations have no flows at the same time. Choose other ends."
            );

        IEnumerable<long> Bins(IEnumerable<DetectorRow> rows) =>
            rows.Where(row => row.Flow is not null).Select(row => (long)Math.Floor(row.Time / Bin + 1e-9));
    }

    private Episode Gather(ILookup<string, DetectorRow> byStation, double start, int bins, DetectorRow reference)
    {
        Trace[][] traces =
        [
            .. Stations.Select(_ =>
                Enumerable.Range(0, LaneCount).Select(_ => Trace.Unknown(bins * SlotsPerBin)).ToArray()
            ),
        ];
        foreach (var (station, lanes) in Stations.Zip(traces))
        {
            foreach (var row in byStation[station.Name])
            {
                if (Math.Floor((row.Time - start) / Slot + 1e-6) is >= 0 and var slot && slot < bins * SlotsPerBin)
                {
                    (lanes[row.Lane - 1].Flow[(int)slot], lanes[row.Lane - 1].Speed[(int)slot]) = (
                        row.Flow ?? double.NaN,
                        row.Speed ?? double.NaN
                    );
                }
            }
        }

        return new(start, reference.Clock?.AddSeconds(start - reference.Time), traces);
    }
}
