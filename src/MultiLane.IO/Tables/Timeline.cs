namespace MultiLane.IO;

/// <summary>
/// Puts a table's stamps on one scale of seconds. Dated stamps count from 1970: in UTC if there is a time zone,
/// else on the clock as written. Undated ones count from midnight, or are the numbers themselves.
/// </summary>
internal sealed class Timeline
{
    private const double Day = 86400;

    private readonly Table table;
    private readonly TimeColumns columns;
    private readonly Stamp?[] stamps;
    private readonly bool dayFirst;
    private readonly TimeSpan writtenOffset;

    public Timeline(Table table, RunContext context, bool datesOnly = false)
    {
        (this.table, columns) = (table, new TimeColumns(table, datesOnly));
        stamps = [.. table.Rows.Select(columns.Read)];
        IsDated = stamps.Count(stamp => stamp?.Date is not null) * 2 > stamps.Count(stamp => stamp is not null);
        dayFirst = (table.Options.DateOrder ?? FindOrder()) == DateOrder.DayFirst;
        var offsets = stamps.Select(stamp => stamp?.Offset).OfType<TimeSpan>().Distinct().ToList();
        writtenOffset = offsets.FirstOrDefault();
        if (offsets.Count > 1 && Zone is null)
        {
            context.Warn(
                $"{table.Source}: the offset from UTC changes within the file. Elapsed times are right, but all clock times keep the first offset. Give -TimeZone to follow daylight saving."
            );
        }

        if (columns.CountsRowsAsDays)
        {
            context.Warn($"{table.Source} has no dates, so its rows are taken as consecutive days, in their order.");
        }

        if (!IsDated && !IsElapsed)
        {
            CountMidnights();
        }
    }

    public bool IsDated { get; }
    public bool IsElapsed => columns.IsElapsed && !IsDated;
    public int[] Columns => columns.Used;

    private TimeZoneInfo? Zone => table.Options.TimeZone;

    public static RoadClock Scale(TimeZoneInfo? zone) => new(DateTime.UnixEpoch, zone);

    /// <summary>
    /// When a row is, some seconds into its day if it has only a date; null if it cannot be read. In the repeated autumn
    /// hour this is the first occurrence, and the repeat says how much later the second is.
    /// </summary>
    public (double Time, double Repeat)? TryAt(int row, double intoDay = 0)
    {
        if (stamps[row] is not { } stamp || stamp.Date is not null != IsDated)
        {
            return null;
        }

        if (stamp.Date is not { } date)
        {
            return (stamp.Time!.Value + intoDay, 0);
        }

        var (month, day) = dayFirst && !date.OrderKnown ? (date.Day, date.Month) : (date.Month, date.Day);
        if (date.Year is < 1900 or > 9000 || month > 12 || day > DateTime.DaysInMonth(date.Year, month))
        {
            return null;
        }

        var clock = new DateTime(date.Year, month, day).AddSeconds((stamp.Time ?? 0) + intoDay);
        if (stamp.Offset is not null || Zone is null)
        {
            return (
                (
                    clock
                    - (stamp.Offset - (Zone is null ? writtenOffset : TimeSpan.Zero) ?? TimeSpan.Zero)
                    - DateTime.UnixEpoch
                ).TotalSeconds,
                0
            );
        }

        return Zone.IsInvalidTime(clock)
            ? (double.NaN, 0)
            : (
                (RoadClock.ToUtc(clock, Zone, "TimeZone") - DateTime.UnixEpoch).TotalSeconds,
                Zone.IsAmbiguousTime(clock) && Zone.GetAmbiguousTimeOffsets(clock) is var both
                    ? (both.Max() - both.Min()).TotalSeconds
                    : 0
            );
    }

    /// <summary>The time is NaN for a clock time that daylight saving skips.</summary>
    public (double Time, double Repeat) At(int row, double intoDay = 0) =>
        TryAt(row, intoDay) ?? throw columns.Unreadable(table.Rows[row]);

    private DateOrder FindOrder()
    {
        var open = stamps
            .Select((stamp, row) => (stamp?.Date, Row: row))
            .Where(entry => entry.Date is { OrderKnown: false })
            .Select(entry => (Date: entry.Date!.Value, entry.Row))
            .ToList();
        int dayFirstRows = open.Count(entry => entry.Date.Month > 12),
            monthFirstRows = open.Count(entry => entry.Date.Day > 12);
        int doubtful = open.FindIndex(entry => entry.Date.Month != entry.Date.Day);
        if (dayFirstRows + monthFirstRows > 0 || doubtful < 0)
        {
            return dayFirstRows > monthFirstRows ? DateOrder.DayFirst : DateOrder.MonthFirst;
        }

        var row = table.Rows[open[doubtful].Row];
        throw InputException.Of(
            "AmbiguousDate",
            $"{table.Place(row)}: the date '{Table.Text(row[Columns[0]])}' is ambiguous, as the day or the month may come first. Give -DateOrder DayFirst or MonthFirst."
        );
    }

    /// <summary>Clock times that only ever rise, but for steps from late evening to early morning, run over several days.</summary>
    private void CountMidnights()
    {
        double[] times = [.. stamps.Select(stamp => stamp?.Time).OfType<double>()];
        double[] steps = [.. times.Zip(times.Skip(1), (a, b) => b - a)];
        double longest = steps.DefaultIfEmpty().Max();
        if (steps.Any(step => step < 0 && step + Day > longest))
        {
            return;
        }

        double previous = 0,
            days = 0;
        for (int row = 0; row < stamps.Length; row++)
        {
            if (stamps[row] is { Time: { } time } stamp)
            {
                (days, previous) = (days + (time < previous ? 1 : 0), time);
                stamps[row] = stamp with { Time = time + days * Day };
            }
        }
    }
}
