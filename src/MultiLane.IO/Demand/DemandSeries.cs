namespace MultiLane.IO;

/// <summary>Makes one series of rates from the counts of one or more tables: sorted, each interval once, gaps filled.</summary>
internal sealed class DemandSeries
{
    private const double Hour = 3600,
        MostIntervals = 5e6;

    private readonly RoadClock? scale;
    private readonly RunContext context;
    private readonly double from,
        to;

    private DemandSeries(bool isDated, DemandOptions options, RunContext context)
    {
        (scale, this.context) = (isDated ? Timeline.Scale(options.Table.TimeZone) : null, context);
        (from, to) = (
            Bound(options.From, "From") ?? double.NegativeInfinity,
            Bound(options.To, "To") ?? double.PositiveInfinity
        );
        if (to <= from)
        {
            throw InputException.Of(
                "EndBeforeStart",
                $"-To is {options.To}, which is not after -From {options.From}. -To is excluded, so one day ends at the start of the next."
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

        var series = new DemandSeries(tables[0].Timeline.IsDated, options, context);
        var readings = tables.SelectMany(table => table.Readings).ToList();
        var totals = series.Totals(readings);
        double[] times = [.. totals.Select(total => total.Time)];
        double interval = Check.Positive("Interval", options.Interval ?? Spacing.Usual(Spacing.Steps(times)) ?? Hour);

        // Rates at plain numbers of seconds are a profile that somebody wrote: each holds until the next.
        bool isProfile =
            tables.All(table => table.Timeline.IsElapsed || (options.IsProfile && !table.Timeline.IsDated))
            && readings.TrueForAll(reading => reading.RateFactor is not null && reading.Value is not null);
        if (interval != Hour && !isProfile && tables.Any(table => table.HasBareFlow))
        {
            context.Warn(
                $"{readings[0].Table.Source}: the flow column is read as vehicles an hour. If it holds counts for each {interval / 60:G4} min, give -FlowUnit Count."
            );
        }

        var rows = isProfile
            ?
            [
                .. totals.Select(
                    (total, i) =>
                        new DemandRow
                        {
                            Time = total.Time,
                            Flow = total.Rate(interval)!.Value,
                            Interval =
                                i + 1 < times.Length
                                    ? times[i + 1] - times[i]
                                    : options.Interval ?? (i > 0 ? times[i] - times[i - 1] : Hour),
                        }
                ),
            ]
            : Fill(totals, interval);
        return series.Select(rows, readings[0].Table.Source);
    }

    private static List<DemandRow> Fill(List<Total> totals, double interval)
    {
        var known = totals.FindAll(total => total.Rate(interval) is not null);
        if (known.Count == 0)
        {
            throw InputException.Of(
                "EmptyTable",
                $"{totals[0].First.Table.Source} has no counts, only blanks. Check -FlowColumn."
            );
        }

        Limits.Require(
            "TooManyRows",
            "intervals of demand",
            (totals[^1].Time - totals[0].Time) / interval,
            MostIntervals,
            $"Check the dates at {totals[0].First.Place} and {totals[^1].First.Place}."
        );
        foreach (
            var total in totals.Where(total =>
                Math.Abs(Math.IEEERemainder(total.Time - totals[0].Time, interval)) > 0.01 * interval
            )
        )
        {
            throw InputException.Of(
                "IrregularInterval",
                $"{total.First.Place}: the time is off the file's grid of {interval / 60:G4} min. Mend it, or give -Interval."
            );
        }

        var rows = new List<DemandRow>();
        for (int slot = 0, next = 0; totals[0].Time + (slot - 0.5) * interval < totals[^1].Time; slot++)
        {
            double time = totals[0].Time + slot * interval;
            next += next < known.Count - 1 && known[next].Time < time - interval / 2 ? 1 : 0;
            Total after = known[next],
                before = after.Time < time ? after : known[Math.Max(next - 1, 0)];
            bool measured = Math.Abs(after.Time - time) < interval / 2;
            double share = measured || before == after ? 1 : (time - before.Time) / (after.Time - before.Time);
            rows.Add(
                new()
                {
                    Time = time,
                    Flow = (1 - share) * before.Rate(interval)!.Value + share * after.Rate(interval)!.Value,
                    Interval = interval,
                    Filled = !measured,
                }
            );
        }

        return rows;
    }

    private double? Bound(Moment? moment, string parameter) =>
        moment is { Clock: null } && scale is not null
            ? throw Check.Refuse(
                parameter,
                moment,
                "a date, such as 2018-04-10 or '2018-04-10 06:00', as the counts are dated"
            )
        : moment is { Clock: not null } && scale is null
            ? throw Check.Refuse(parameter, moment, "a time such as '06:00', as the counts have no dates")
        : moment?.On(scale, parameter);

    private string Describe(double time) =>
        scale is null ? TimeText.Elapsed(UnitSystem.Metric, time) : TimeText.Clock(scale.ToClock(time));

    /// <summary>Adds up the lanes of each time. A time that lacks a lane is blank.</summary>
    private List<Total> Totals(List<CountReading> readings)
    {
        int lanes = readings.Select(reading => reading.Lane).Distinct().Count();
        return readings.Count == 0
            ? throw InputException.Of("EmptyTable", $"The table has no counts. Check the file.")
            :
            [
                .. readings
                    .GroupBy(reading => (reading.Time, reading.Lane))
                    .SelectMany(repeats => Once([.. repeats]))
                    .GroupBy(reading => reading.Time)
                    .OrderBy(time => time.Key)
                    .Select(time => new Total(time.Key, [.. time], time.Count() == lanes)),
            ];
    }

    private IEnumerable<CountReading> Once(List<CountReading> repeats)
    {
        var known = repeats.FindAll(reading => reading.Value is not null);
        var distinct = known.DistinctBy(reading => (reading.Value, reading.RateFactor)).ToList();
        if (known.Count > 1 && known[0].Repeat > 0 && distinct.Count <= 2)
        {
            return [distinct[0], distinct[^1] with { Time = distinct[0].Time + distinct[0].Repeat }];
        }

        if (distinct.Count > 1 && distinct[0].Time >= from && distinct[0].Time < to)
        {
            throw InputException.Of(
                "ConflictingCounts",
                $"{distinct[1].Place}: {Describe(distinct[0].Time)} has the count {distinct[1].Value}, but line {distinct[0].Row.Line} gave {distinct[0].Value}. {(MayBeClockChange(distinct[0].Time, 9, 11) ? "If this is the hour that the end of daylight saving repeats, give -TimeZone." : "Keep one of the rows, or one station and direction.")}"
            );
        }

        return [distinct.Count == 1 ? distinct[0] : repeats[0] with { Value = null }];
    }

    private bool MayBeClockChange(double time, int firstMonth, int lastMonth) =>
        scale is { Zone: null }
        && scale.ToClock(time) is { DayOfWeek: DayOfWeek.Sunday, Hour: >= 1 and <= 3 } clock
        && clock.Month >= firstMonth
        && clock.Month <= lastMonth;

    private List<DemandRow> Select(List<DemandRow> all, string source)
    {
        var rows = all.FindAll(row => row.Time >= from && row.Time < to);
        double first = all[0].Time,
            end = all[^1].Time + all[^1].Interval;
        string span = $"{source} covers {Describe(first)} to {Describe(end)}";
        if (rows.TrueForAll(row => row.Filled))
        {
            throw InputException.Of("EmptyDemand", $"No count lies between -From and -To: {span}.");
        }

        if ((double.IsFinite(from) && from < first) || (double.IsFinite(to) && to > end))
        {
            context.Warn($"{span}, which is less than -From and -To ask for.");
        }

        if (rows.FindAll(row => row.Filled) is { Count: > 0 } filled)
        {
            context.Warn(
                $"{source}: {filled.Count} of {rows.Count} intervals are missing ({string.Join(", ", filled.Take(5).Select(row => Describe(row.Time)))}{(filled.Count > 5 ? ", ..." : "")}). "
                    + "They are filled by linear interpolation between the counts on either side, and marked Filled."
                    + (
                        filled.Exists(row => MayBeClockChange(row.Time, 3, 4))
                            ? " If one is the hour that daylight saving skips, give -TimeZone."
                            : ""
                    )
            );
        }

        return scale is null
            ? rows
            : rows.ConvertAll(row =>
                row with
                {
                    Time = row.Time - rows[0].Time,
                    Clock = scale.ToClock(row.Time),
                    TimeZone = scale.Zone?.Id,
                }
            );
    }

    private sealed record Total(double Time, CountReading[] Lanes, bool HasAllLanes)
    {
        public CountReading First => Lanes[0];

        public double? Rate(double interval) =>
            HasAllLanes && Array.TrueForAll(Lanes, lane => lane.Value is not null)
                ? Lanes.Sum(lane => lane.Value * (lane.RateFactor ?? Hour / interval))
                : null;
    }
}
