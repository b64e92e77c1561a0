using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>
/// Finds a table's columns of dates and times: as the user names them, else by their cells and names.
/// </summary>
internal sealed partial class TimeColumnFinder(Table table)
{
    /// <summary>
    /// The date column and the time column. The time column may hold whole stamps, and then needs no date column.
    /// </summary>
    public (int? Date, int? Time) Find(bool datesOnly, DateParts parts)
    {
        int? time = table.NamedIfGiven("TimeColumn", table.Options.TimeColumn);
        int? date = table.NamedIfGiven("DateColumn", table.Options.DateColumn);
        var candidates = table.Columns.Where(column => !EndName().IsMatch(table.Words[column])).ToList();
        var ends = table.Columns.Where(column => HasEndName(column) && !candidates.Contains(column)).ToList();
        if (time is null && date is null)
        {
            time = One(candidates.Where(HoldsDatesWithTimes));
            time ??= candidates.Exists(HoldsStamps) ? null : One(ends.Where(HoldsDatesWithTimes));
        }

        if (time is { } stamps && HoldsDatesWithTimes(stamps))
        {
            return (date, time);
        }

        date ??= One(candidates.Where(column => column != time && MayBeDate(column)));
        if (!datesOnly)
        {
            var others = candidates.FindAll(column => column != date);
            time ??= One(others.Where(HoldsTimesOfDay));
            time ??= date is null ? null : One(ends.Where(HoldsTimesOfDay));
            time ??= parts.Minute is null ? null : parts.Hour;
            time ??= One(others.Where(column => HasTimeName(column) && HoldsAmounts(column)));
            time ??= parts.Hour;
            time ??= One(ends.Where(column => HoldsTimesOfDay(column) || HoldsDatesWithTimes(column)));
            time ??= One(ends.Where(column => HasTimeName(column) && HoldsAmounts(column)));
            time ??= date is null ? null : One(table.Columns.Where(NumbersIntervals));
        }

        return (date, time);
    }

    public bool HoldsStamps(int column) => Holds(column, _ => true);

    public bool HoldsDates(int column) => Holds(column, stamp => stamp.Date is not null);

    public bool HoldsNumbers(int column) => table.Mostly(column, NumberText.LooksNumeric);

    /// <summary>Whether some cell is a time with its unit, such as 90min.</summary>
    public bool HoldsDurations(int column) => table.Values(column).Take(Table.SampleSize).Any(IsDuration);

    /// <summary>Whether the cells are amounts of time, with or without a unit.</summary>
    public bool HoldsAmounts(int column) => HoldsNumbers(column) || HoldsDurations(column);

    public bool HasDateName(int column) => DateName().IsMatch(table.Words[column]);

    public bool HasEndName(int column) => IntervalEndName().IsMatch(table.Words[column]);

    private bool NumbersIntervals(int column) =>
        table.Words[column].Split(' ')[0] is "interval" or "period" or "slot" or "bin"
        && HoldsNumbers(column)
        && HourColumns.IntervalsInDay.Contains(table.Values(column).Distinct().Count());

    private static bool IsDuration(object cell) =>
        cell is string and [.., var last] && char.IsLetter(last) && StampText.ParseElapsed(cell) is not null;

    private bool HasTimeName(int column) =>
        TimeName().IsMatch(table.Words[column]) && !PlaceName().IsMatch(table.Words[column]);

    private bool HoldsTimesOfDay(int column) => Holds(column, stamp => stamp.Date is null);

    private bool HoldsDatesWithTimes(int column) =>
        HoldsDates(column) && table.Values(column).Any(cell => StampText.Parse(cell)?.Time > 0);

    private bool MayBeDate(int column) =>
        HoldsDates(column) || (HasDateName(column) && HoldsNumbers(column)) || IsCompactDay(column);

    private bool IsCompactDay(int column) =>
        table.Words[column] is "day" or "dt" or "ymd" or "tag" or "dia" or "jour" && CompactDates.AreIn(table, column);

    private bool Holds(int column, Func<Stamp, bool> test) =>
        table.Mostly(column, cell => StampText.ParseAsWritten(cell) is { } stamp && test(stamp));

    /// <summary>The only candidate or, of several, the only one whose name says that it is the time.</summary>
    private int? One(IEnumerable<int> columns)
    {
        int[] all = [.. columns];
        if (all.Length == 0)
        {
            return null;
        }

        int[] best = all.Length == 1 ? all : Array.FindAll(all, column => HasTimeName(column) || HasDateName(column));
        if (best.Length != 1)
        {
            throw table.Ambiguous("the time", "TimeColumn", all);
        }

        return best[0];
    }

    [GeneratedRegex(
        @"time|\b(?:t|he|hours?|hr|minutes?|seconds?|start|begin|from|clock|unix|epoch|zeit|uhrzeit|stunde)\b"
    )]
    private static partial Regex TimeName();

    [GeneratedRegex(@"\b(?:junction|road|street|st|name|node|station|mile|milepost|km|lat|lon)\b")]
    private static partial Regex PlaceName();

    [GeneratedRegex(
        @"^(?!.*\b(?:start|begin|from|von)\b).*\b(?:end|ending|endtime|until|bis|ende)\b"
            + @"|^(?:(?:time|period|interval|hour) )?to$|^he$"
    )]
    private static partial Regex IntervalEndName();

    [GeneratedRegex(@"date|datum|fecha|yymmdd|ddmmyy|mmddyy")]
    private static partial Regex DateName();

    /// <summary>
    /// Matches the names of columns that are not a row's start time: ends, durations and rates. A slash reads as "per",
    /// which marks a rate; but not in "Date/Time".
    /// </summary>
    [GeneratedRegex(
        @"\b(?:end|ending|endtime|to|until|stop|bis|ende|duration|updated|modified|exported|created|travel|zone)\b"
            + @"|^interval$|^he$|(?<!\b(?:date|datum) )\bper\b"
    )]
    private static partial Regex EndName();
}
