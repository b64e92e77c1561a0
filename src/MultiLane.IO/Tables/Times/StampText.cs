using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>A date as written. Unless its order is known, the month and the day may be the other way round.</summary>
internal readonly record struct WrittenDate(int Year, int Month, int Day, bool OrderKnown)
{
    private const int FirstYear = 1900;
    private const int LastYear = 9000;
    private const int Months = 12;

    /// <summary>The start of the day; null if the calendar has no such day.</summary>
    public DateTime? Midnight(bool dayFirst)
    {
        bool isSwapped = dayFirst && !OrderKnown;
        int month = isSwapped ? Day : Month;
        int day = isSwapped ? Month : Day;
        bool monthExists = Year is >= FirstYear and <= LastYear && month <= Months;
        return monthExists && day <= DateTime.DaysInMonth(Year, month) ? new(Year, month, day) : null;
    }
}

/// <summary>A date, a time of day in seconds, or both, with any offset from UTC.</summary>
internal readonly record struct Stamp(WrittenDate? Date, double? Time, TimeSpan? Offset = null);

/// <summary>Parses one cell as a date or a time, in the spellings that people and spreadsheets use.</summary>
internal static partial class StampText
{
    private const int LongestText = 79;
    private const int MostElapsedHours = 999;

    /// <summary>The first two-digit year that is read as 19xx, so such years run from 1970 to 2069.</summary>
    private const int FirstShortYear = 70;

    /// <summary>
    /// How each month's name starts in English, German, French, Spanish, Italian, Portuguese and Dutch.
    /// </summary>
    private static readonly string[] MonthStarts =
    [
        "jan jän ene gen",
        "feb fév fev",
        "mar mär mrz mrt maa",
        "apr avr abr",
        "may mai mag mei",
        "jun juin giu",
        "jul juil lug",
        "aug aoû ago",
        "sep set",
        "oct okt ott out",
        "nov",
        "dec dez déc dic",
    ];

    public static Stamp? Parse(object cell) =>
        cell switch
        {
            DateTime { Year: <= 1900 } time => OfWorkbookTime(time),
            DateTime clock => Of(clock, clock.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null),
            DateTimeOffset instant => Of(instant.DateTime, instant.Offset),
            TimeSpan span => new(null, RoundedSeconds(span)),
            string { Length: <= LongestText } text => Parse(text),
            _ => null,
        };

    /// <summary>Parses a cell, and also the digits of a number, so that 20180410 is a date.</summary>
    public static Stamp? ParseAsWritten(object? cell) =>
        cell switch
        {
            null => null,
            double number => Parse((object)Table.Text(number)),
            _ => Parse(cell),
        };

    /// <summary>A time since the start, such as 90min, or a bare number of seconds among those.</summary>
    public static Stamp? ParseElapsed(object? cell) =>
        cell is not null && Quantity.TryDuration(cell) is >= 0 and var seconds ? new(null, seconds) : null;

    public static Stamp Of(DateTime clock, TimeSpan? offset) =>
        new(new(clock.Year, clock.Month, clock.Day, OrderKnown: true), RoundedSeconds(clock.TimeOfDay), offset);

    public static int? FullYear(string digits) =>
        int.TryParse(digits, CultureInfo.InvariantCulture, out int year) ? FullYear(year) : null;

    /// <summary>
    /// The time of day of a workbook's time without a date, which it keeps on the day before its calendar starts.
    /// </summary>
    private static Stamp OfWorkbookTime(DateTime time)
    {
        bool isNextDay = time is { Year: 1900, DayOfYear: 1 };
        return new(null, RoundedSeconds(time.TimeOfDay) + (isNextDay ? Seconds.PerDay : 0));
    }

    /// <summary>
    /// The seconds, rounded to a hundredth, which hides the error of times kept as fractions of a day.
    /// </summary>
    private static double RoundedSeconds(TimeSpan span) => Math.Round(span.TotalSeconds, 2);

    private static Stamp? Parse(string text)
    {
        var date = DatePattern().Match(text);
        var written = date.Success ? ReadDate(date) : null;
        string rest = written is null ? text : text[date.Length..];
        if (rest.Length == 0)
        {
            return new(written, null);
        }

        var time = (written is null ? TimePattern() : TimeAfterDatePattern()).Match(rest);
        int mostHours = written is null ? MostElapsedHours : 24;
        if (!time.Success || Number(time, "hour") > mostHours)
        {
            return null;
        }

        return new(written, ReadSeconds(time), ReadOffset(time));
    }

    private static double ReadSeconds(Match time)
    {
        int writtenHour = Number(time, "hour");
        int hour = time.Groups["half"].Value switch
        {
            "a" or "A" => writtenHour % 12,
            "p" or "P" => writtenHour % 12 + 12,
            _ when time.Groups["endHalf"].Success && writtenHour <= 12 => HourBeforeEnd(time),
            _ => writtenHour,
        };
        double second = time.Groups["second"].Success
            ? double.Parse(time.Groups["second"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        return Number(time, "days") * Seconds.PerDay
            + hour * Seconds.PerHour
            + Number(time, "minute") * Seconds.PerMinute
            + second;
    }

    /// <summary>
    /// The start hour of a range such as 11:00-12:00 PM, in which only the end names its half of the day.
    /// </summary>
    private static int HourBeforeEnd(Match range)
    {
        int end = Number(range, "endHour") % 12 + (range.Groups["endHalf"].Value is "p" or "P" ? 12 : 0);
        int length = (end - Number(range, "hour") + 24) % 12;
        return (end - length + 24) % 24;
    }

    private static TimeSpan? ReadOffset(Match time)
    {
        if (!time.Groups["sign"].Success)
        {
            return time.Groups["utc"].Success ? TimeSpan.Zero : null;
        }

        var size = new TimeSpan(Number(time, "offsetHour"), Number(time, "offsetMinute"), 0);
        return time.Groups["sign"].Value == "-" ? -size : size;
    }

    private static WrittenDate? ReadDate(Match match)
    {
        int day = Number(match, "day");
        int? month = match.Groups["name"].Success ? MonthOf(match.Groups["name"].Value) : Number(match, "month");
        if (month is null or 0 || day == 0)
        {
            return null;
        }

        return new(FullYear(Number(match, "year")), month.Value, day, OrderKnown: !match.Groups["either"].Success);
    }

    private static int? MonthOf(string name)
    {
        string lower = name.ToLowerInvariant();
        int index = Array.FindIndex(MonthStarts, starts =>
            starts.Split(' ').Any(start => lower.StartsWith(start, StringComparison.Ordinal))
        );
        return index < 0 ? null : index + 1;
    }

    private static int FullYear(int year) =>
        year switch
        {
            < FirstShortYear => 2000 + year,
            < 100 => 1900 + year,
            _ => year,
        };

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
            ^(?:\p{L}{2,10}\.?,?\s+)??
            (?: (?<year>[0-9]{4}) (?:[-/.年]\s?) (?:(?<month>[0-9]{1,2})|(?<name>\p{L}{3,10}))
                (?:[-/.月]\s?) (?<day>[0-9]{1,2})日?
              | (?<year>(?:19|20)[0-9]{2}) (?<month>0[1-9]|1[0-2]) (?<day>[0-3][0-9])
                (?=$|[T\s_]|[0-9]{4}$|[0-9]{6}$)
              | (?<day>[0-9]{1,2}) \.\s? (?<month>[0-9]{1,2}) \.\s? (?<year>[0-9]{4}|[0-9]{2}) (?![0-9])
              | (?<month>[0-9]{1,2}) (?<either>[-/]) (?<day>[0-9]{1,2}) [-/] (?<year>[0-9]{4}|[0-9]{2})
              | (?<day>[0-9]{1,2}) (?:st|nd|rd|th|\.)? [-/\s]? (?:de\s)? (?<name>\p{L}{3,10}) \.?,?
                [-/\s]? (?:de\s)? (?<year>[0-9]{4}|[0-9]{2})
              | (?<name>\p{L}{3,10}) \.? [-\s] (?<day>[0-9]{1,2}) (?:st|nd|rd|th)? ,? [-\s] (?<year>[0-9]{4}) )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DatePattern();

    /// <summary>Matches a time without a date. A range such as 07:00-08:00 stands for its start.</summary>
    [GeneratedRegex(
        """
            ^(?:(?<days>[0-9]{1,4})\.(?=[0-9]{2}:))? (?<hour>[0-9]{1,3})
            (?: [:h] (?<minute>[0-5][0-9]) (?: : (?<second>[0-5][0-9](?:[.,][0-9]+)?) )?
              | (?=\s*(?:[-–]\s*[0-9]{1,2}\s*)?(?:[ap]\.?\s?m|uhr)) )
            \s* (?:(?<half>[ap])\.?\s?m\.?|uhr|h)?
            (?:\s*(?:[-–]|to|bis)\s*(?<endHour>[0-9]{1,2})(?::[0-9]{2}){0,2}
               \s*(?:(?<endHalf>[ap])\.?m\.?|uhr)?)? $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimePattern();

    [GeneratedRegex(
        """
            ^(?:T|_|:|,?\s+(?:at\s|um\s|-\s)?)? (?<hour>[0-9]{1,2}?)
            (?: [:.h]? (?<minute>[0-5][0-9]) (?: [:.]? (?<second>[0-5][0-9](?:[.,][0-9]+)?) )? )?
            \s* (?:(?<half>[ap])\.?\s?m\.?|uhr|h)?
            \s* (?: (?:UTC|GMT)? (?<sign>[-+]) (?<offsetHour>0[0-9]|1[0-4]) (?: :? (?<offsetMinute>[0-5][0-9]) )?
                  | (?<utc>Z|UTC|GMT)
                  | [-–]\s[0-9]{1,2}:[0-9]{2} )? $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeAfterDatePattern();
}
