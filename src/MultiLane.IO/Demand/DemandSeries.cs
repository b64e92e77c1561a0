namespace MultiLane.IO;

/// <summary>
/// Makes one series of rates from the counts of one or more tables: sorted, each interval once, gaps filled.
/// </summary>
internal sealed class DemandSeries
{
    private const double MostIntervals = 5e6;

    /// <summary>The highest plausible demand, in veh/h: twelve lanes at 2,500 each.</summary>
    private const double MostFlow = 30_000;

    /// <summary>How far a time may lie off the grid, as a share of the interval.</summary>
    private const double GridTolerance = 0.01;

    /// <summary>The months in which clocks change, north of the equator.</summary>
    private static readonly int[] SpringMonths = [3, 4];
    private static readonly int[] AutumnMonths = [9, 10, 11];

    private readonly string[] sources;
    private readonly RoadClock? scale;
    private readonly RunContext context;
    private readonly double from;
    private readonly double to;

    private DemandSeries(IReadOnlyList<CountTable> tables, DemandOptions options, RunContext context)
    {
        sources = [.. tables.Select(table => table.Source)];
        scale = tables[0].Timeline.IsDated ? Timeline.Scale(options.Table.TimeZone) : null;
        this.context = context;
        from = Bound(options.From, "From") ?? double.NegativeInfinity;
        to = Bound(options.To, "To") ?? double.PositiveInfinity;
        if (to <= from)
        {
            throw InputException.Of(
                "EndBeforeStart",
                $"-To is {options.To}, which is not after -From {options.From}. "
                    + $"-To is excluded, so one day ends at the start of the next."
            );
        }
    }

    public static List<DemandRow> Build(IReadOnlyList<CountTable> tables, DemandOptions options, RunContext context)
    {
        if (tables.Select(table => table.Timeline.IsDated).Distinct().Count() > 1)
        {
            throw InputException.Of(
                "MixedTimes",
                $"Some of the files have dates and some have none. Import them apart."
            );
        }

        CheckOneSeries(tables);
        var series = new DemandSeries(tables, options, context);
        var readings = tables.SelectMany(table => table.Readings).ToList();
        var totals = series.Totals(readings);
        double[] times = [.. totals.Select(total => total.Time)];
        double? usualStep = Spacing.Usual(Spacing.Steps(times));
        double interval = Check.Positive("Interval", options.Interval ?? usualStep ?? Seconds.PerHour);
        string source = readings[0].Table.Source;

        // Rates at plain numbers of seconds are a profile that somebody wrote: each holds until the next.
        bool hasProfileTimes = tables.All(table =>
            table.Timeline.IsElapsed || (options.IsProfile && !table.Timeline.IsDated)
        );
        bool allAreRates = readings.TrueForAll(reading => reading.RateFactor is not null && reading.Value is not null);
        if (hasProfileTimes && allAreRates && totals.TrueForAll(total => total.HasAllLanes))
        {
            return series.Select(Hold(totals, interval, options.Interval), source);
        }

        if (interval != Seconds.PerHour)
        {
            WarnOfAssumedUnits(tables, interval, context);
        }

        var rows = series.Select(Fill(totals, interval), source);
        series.WarnOfHighFlows(rows, interval);
        return rows;
    }

    private static void WarnOfAssumedUnits(IReadOnlyList<CountTable> tables, double interval, RunContext context)
    {
        var asRates = tables.Where(table => table.HasBareFlow).Select(table => table.Source).ToList();
        if (asRates.Count > 0)
        {
            context.Warn(DemandWarnings.FlowReadAsRate(asRates, interval / Seconds.PerMinute));
        }

        var asCounts = tables.Where(table => table.AssumesCounts).Select(table => table.Source).ToList();
        if (asCounts.Count > 0)
        {
            context.Warn(DemandWarnings.FlowReadAsCounts(asCounts));
        }
    }

    private static void CheckOneSeries(IReadOnlyList<CountTable> tables)
    {
        foreach (var key in tables.SelectMany(table => table.Keys).GroupBy(key => key.Key, key => key.Value))
        {
            string[] values = [.. key.Distinct(StringComparer.OrdinalIgnoreCase)];
            if (values.Length > 1)
            {
                throw InputException.Of(
                    "SeveralSeries",
                    $"The files hold several series: column '{key.Key}' has the values {string.Join(", ", values)}. "
                        + $"Import them apart."
                );
            }
        }
    }

    /// <summary>
    /// The rows of a profile, in which each rate holds until the next. The last holds for the given interval, or as
    /// long as the one before.
    /// </summary>
    private static List<DemandRow> Hold(List<Total> totals, double interval, double? givenInterval)
    {
        double lastStep = totals.Count > 1 ? totals[^1].Time - totals[^2].Time : Seconds.PerHour;
        double lastInterval = givenInterval ?? lastStep;
        var rows = new List<DemandRow>();
        for (int i = 0; i < totals.Count; i++)
        {
            var total = totals[i];
            double length = i + 1 < totals.Count ? totals[i + 1].Time - total.Time : lastInterval;
            rows.Add(
                new()
                {
                    Time = total.Time,
                    Flow = total.Rate(interval)!.Value,
                    Interval = length,
                    Filled = total.Lanes.Any(CountSource.WasFilled),
                    HeavyVehicleShare = total.HeavyShare,
                }
            );
        }

        return rows;
    }

    /// <summary>
    /// One row for each interval. A gap at t between known rates q₀ at t₀ and q₁ at t₁ gets (1 − s) q₀ + s q₁, with
    /// s = (t − t₀) / (t₁ − t₀). A gap at either end gets the nearest known rate.
    /// </summary>
    private static List<DemandRow> Fill(List<Total> totals, double interval)
    {
        var known = totals.FindAll(total => total.Rate(interval) is not null);
        if (known.Count == 0 && !totals.Exists(total => total.HasAllLanes))
        {
            var lanes = totals.SelectMany(total => total.Lanes).DistinctBy(lane => lane.Lane).Take(Limits.Lanes);
            string names = string.Join(", ", lanes.Select(lane => $"'{lane.Lane.Replace('\n', ' ')}'"));
            throw InputException.Of(
                "EmptyTable",
                $"{totals[0].First.Table.Source}: no time has a count for each of the lanes {names}. "
                    + $"Mend their names, or pick the lanes with -Where."
            );
        }

        if (known.Count == 0)
        {
            throw InputException.Of(
                "EmptyTable",
                $"{totals[0].First.Table.Source} has no counts, only blanks. Check -FlowColumn."
            );
        }

        CheckGrid(totals, interval);
        var rows = new List<DemandRow>();
        int next = 0;
        for (int slot = 0; totals[0].Time + (slot - 0.5) * interval < totals[^1].Time; slot++)
        {
            double time = totals[0].Time + slot * interval;
            bool hasPassedNext = known[next].Time < time - interval / 2;
            if (hasPassedNext && next < known.Count - 1)
            {
                next++;
            }

            var after = known[next];
            var before = after.Time < time ? after : known[Math.Max(next - 1, 0)];
            bool measured = Math.Abs(after.Time - time) < interval / 2;
            double share = measured || before == after ? 1 : (time - before.Time) / (after.Time - before.Time);
            double flow = (1 - share) * before.Rate(interval)!.Value + share * after.Rate(interval)!.Value;
            rows.Add(
                new()
                {
                    Time = time,
                    Flow = flow,
                    Interval = interval,
                    Filled = !measured || after.Lanes.Any(CountSource.WasFilled),
                    HeavyVehicleShare = measured ? after.HeavyShare : null,
                }
            );
        }

        return rows;
    }

    private static void CheckGrid(List<Total> totals, double interval)
    {
        double start = totals[0].Time;
        Limits.Require(
            "TooManyRows",
            "intervals of demand",
            (totals[^1].Time - start) / interval,
            MostIntervals,
            $"Check the dates at {totals[0].First.Place} and {totals[^1].First.Place}."
        );
        var offGrid = totals.Find(total =>
            Math.Abs(Math.IEEERemainder(total.Time - start, interval)) > GridTolerance * interval
        );
        if (offGrid is not null)
        {
            throw InputException.Of(
                "IrregularInterval",
                $"{offGrid.First.Place}: the time is off the file's grid of {interval / Seconds.PerMinute:G4} "
                    + $"min. Mend it, or give -Interval."
            );
        }
    }

    private double? Bound(Moment? moment, string parameter)
    {
        if (moment is { Clock: null } && scale is not null)
        {
            throw Check.Refuse(
                parameter,
                moment,
                "a date, such as 2018-04-10 or '2018-04-10 06:00', as the counts are dated"
            );
        }

        if (moment is { Clock: not null } && scale is null)
        {
            throw Check.Refuse(parameter, moment, "a time such as '06:00', as the counts have no dates");
        }

        return moment?.On(scale, parameter);
    }

    private string Describe(double time) =>
        scale is null ? TimeText.Elapsed(UnitSystem.Metric, time) : TimeText.Clock(scale.ToClock(time));

    /// <summary>Adds up the lanes of each time. A time that lacks a lane is blank.</summary>
    private List<Total> Totals(List<CountReading> readings)
    {
        if (readings.Count == 0)
        {
            throw InputException.Of("EmptyTable", $"The table has no counts. Check the file.");
        }

        int lanes = readings.Select(reading => reading.Lane).Distinct().Count();
        return
        [
            .. readings
                .GroupBy(reading => (reading.Time, reading.Lane))
                .SelectMany(repeats => Once([.. repeats]))
                .GroupBy(reading => reading.Time)
                .OrderBy(time => time.Key)
                .Select(time => new Total(time.Key, [.. time], time.Count() == lanes)),
        ];
    }

    /// <summary>One reading for a lane and time; or two, in the hour that the end of daylight saving repeats.</summary>
    private IEnumerable<CountReading> Once(List<CountReading> repeats)
    {
        var known = repeats.FindAll(reading => reading.Value is not null);
        var distinct = known.DistinctBy(reading => (reading.Value, reading.RateFactor)).ToList();
        bool isRepeatedHour = known.Count > 1 && known[0].Repeat > 0 && distinct.Count <= 2;
        if (isRepeatedHour)
        {
            return [distinct[0], distinct[^1] with { Time = distinct[0].Time + distinct[0].Repeat }];
        }

        if (distinct.Count > 1 && IsWanted(distinct[0].Time))
        {
            throw Conflict(distinct[0], distinct[1]);
        }

        return [distinct.Count == 1 ? distinct[0] : repeats[0] with { Value = null }];
    }

    private InputException Conflict(CountReading first, CountReading second)
    {
        string fix = MayBeClockChange(first.Time, AutumnMonths)
            ? "If this is the hour that the end of daylight saving repeats, give -TimeZone."
            : "Keep one of the rows, or pick one series with -Where.";
        return InputException.Of(
            "ConflictingCounts",
            $"{second.Place}: {Describe(first.Time)} has the count {second.Value}, "
                + $"but line {first.Row.Line} gave {first.Value}. {fix}"
        );
    }

    private bool IsWanted(double time) => time >= from && time < to;

    private bool MayBeClockChange(double time, int[] months)
    {
        if (scale is not { Zone: null })
        {
            return false;
        }

        var clock = scale.ToClock(time);
        bool isSundayNight = clock is { DayOfWeek: DayOfWeek.Sunday, Hour: >= 1 and <= 3 };
        return isSundayNight && months.Contains(clock.Month);
    }

    /// <summary>The rows between -From and -To. Dated rows count their Time from the first.</summary>
    private List<DemandRow> Select(List<DemandRow> all, string source)
    {
        var rows = all.FindAll(row => IsWanted(row.Time));
        double first = all[0].Time;
        double end = all[^1].Time + all[^1].Interval;
        if (rows.TrueForAll(row => row.Filled))
        {
            string span = $"{source} covers {Describe(first)} to {Describe(end)}";
            throw InputException.Of("EmptyDemand", $"No count lies between -From and -To: {span}.");
        }

        bool startsLate = double.IsFinite(from) && from < first;
        bool endsEarly = double.IsFinite(to) && to > end;
        if (startsLate || endsEarly)
        {
            context.Warn(DemandWarnings.CountsFallShort(sources, Describe(first), Describe(end)));
        }

        WarnOfGaps(rows);
        if (scale is null)
        {
            return rows;
        }

        return rows.ConvertAll(row =>
            row with
            {
                Time = row.Time - rows[0].Time,
                Clock = scale.ToClock(row.Time),
                TimeZone = scale.Zone?.Id,
            }
        );
    }

    private void WarnOfGaps(List<DemandRow> rows)
    {
        var filled = rows.FindAll(row => row.Filled);
        if (filled.Count == 0)
        {
            return;
        }

        var times = filled.ConvertAll(row => Describe(row.Time));
        bool mayBeClockChange = filled.Exists(row => MayBeClockChange(row.Time, SpringMonths));
        context.Warn(DemandWarnings.GapsFilled(sources, times, rows.Count, mayBeClockChange));
    }

    private void WarnOfHighFlows(List<DemandRow> rows, double interval)
    {
        var spikes = Spikes.In(rows);
        if (spikes is [var first, ..])
        {
            string time = first.Clock is { } clock ? TimeText.Clock(clock) : Describe(first.Time);
            var flow = Figure.Flow(first.Flow, UnitSystem.Metric);
            context.Warn(DemandWarnings.CountSpikes(sources, spikes.Count, time, flow));
        }

        if (rows.Except(spikes).Max(row => row.Flow) is > MostFlow and var peak)
        {
            context.Warn(DemandWarnings.ImpossibleDemand(sources, Figure.Flow(peak, UnitSystem.Metric), interval));
        }
    }

    /// <summary>The readings of all lanes at one time.</summary>
    private sealed record Total(double Time, CountReading[] Lanes, bool HasAllLanes)
    {
        public CountReading First => Lanes[0];

        /// <summary>
        /// The heavy-vehicle share of the lanes, weighted by their counts; null if a lane with traffic has none.
        /// </summary>
        public double? HeavyShare
        {
            get
            {
                var used = Array.FindAll(Lanes, lane => lane.Value > 0);
                bool isKnown = used.Length > 0 && Array.TrueForAll(used, lane => lane.HeavyShare is not null);
                return isKnown ? used.Sum(lane => lane.Value * lane.HeavyShare) / used.Sum(lane => lane.Value) : null;
            }
        }

        /// <summary>Vehicles an hour in all lanes together; null if a lane is missing or blank.</summary>
        public double? Rate(double interval)
        {
            bool isComplete = HasAllLanes && Array.TrueForAll(Lanes, lane => lane.Value is not null);
            return isComplete ? Lanes.Sum(lane => lane.Value * (lane.RateFactor ?? Seconds.PerHour / interval)) : null;
        }
    }
}
