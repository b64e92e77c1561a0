using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>A date as written. Unless its order is known, the month and the day may be the other way round.</summary>
internal readonly record struct WrittenDate(int Year, int Month, int Day, bool OrderKnown);

/// <summary>A date, a time of day in seconds, or both, with any offset from UTC.</summary>
internal readonly record struct Stamp(WrittenDate? Date, double? Time, TimeSpan? Offset = null);

/// <summary>What the text of one cell says as a date or a time, in the spellings that people and spreadsheets use.</summary>
internal static partial class StampText
{
    /// <summary>How each month's name starts in English, German, French, Spanish, Italian, Portuguese and Dutch.</summary>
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
            // A workbook keeps a time without a date on the day before its calendar starts.
            DateTime { Year: <= 1900 } time => new(
                null,
                Math.Round(time.TimeOfDay.TotalSeconds, 2) + (time is { Year: 1900, DayOfYear: 1 } ? 86400 : 0)
            ),
            DateTime clock => Of(clock, clock.Kind == DateTimeKind.Utc ? TimeSpan.Zero : null),
            DateTimeOffset instant => Of(instant.DateTime, instant.Offset),
            TimeSpan span => new(null, Math.Round(span.TotalSeconds, 2)),
            string { Length: < 80 } text => Parse(text),
            _ => null,
        };

    public static Stamp Of(DateTime clock, TimeSpan? offset) =>
        new(new(clock.Year, clock.Month, clock.Day, true), Math.Round(clock.TimeOfDay.TotalSeconds, 2), offset);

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
        int hour = Number(time, "hour"),
            minute = Number(time, "minute");
        if (!time.Success || hour > (written is null ? 999 : 24))
        {
            return null;
        }

        hour = time.Groups["half"].Value switch
        {
            "a" or "A" => hour % 12,
            "p" or "P" => hour % 12 + 12,
            _ => hour,
        };
        double second = time.Groups["second"].Success
            ? double.Parse(time.Groups["second"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        TimeSpan? offset = time.Groups["utc"].Success ? TimeSpan.Zero : null;
        if (time.Groups["sign"].Success)
        {
            offset =
                new TimeSpan(Number(time, "offsetHour"), Number(time, "offsetMinute"), 0)
                * (time.Groups["sign"].Value == "-" ? -1 : 1);
        }

        return new(written, Number(time, "days") * 86400.0 + hour * 3600 + minute * 60 + second, offset);
    }

    private static WrittenDate? ReadDate(Match match)
    {
        int year = Number(match, "year"),
            day = Number(match, "day"),
            month = Number(match, "month");
        if (match.Groups["name"].Success)
        {
            string name = match.Groups["name"].Value.ToLowerInvariant();
            month =
                Array.FindIndex(MonthStarts, starts =>
                    starts.Split(' ').Any(start => name.StartsWith(start, StringComparison.Ordinal))
                ) + 1;
        }

        return month == 0 || day == 0
            ? null
            : new(year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month, day, !match.Groups["either"].Success);
    }

    private static int Number(Match match, string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
            ^(?:\p{L}{2,10}\.?,?\s+)??
            (?: (?<year>[0-9]{4}) (?:[-/.年]\s?) (?:(?<month>[0-9]{1,2})|(?<name>\p{L}{3,10})) (?:[-/.月]\s?) (?<day>[0-9]{1,2})日?
              | (?<year>(?:19|20)[0-9]{2}) (?<month>0[1-9]|1[0-2]) (?<day>[0-3][0-9]) (?=$|[T\s_]|[0-9]{4}$|[0-9]{6}$)
              | (?<day>[0-9]{1,2}) \.\s? (?<month>[0-9]{1,2}) \.\s? (?<year>[0-9]{4}|[0-9]{2}) (?![0-9])
              | (?<month>[0-9]{1,2}) (?<either>[-/]) (?<day>[0-9]{1,2}) [-/] (?<year>[0-9]{4}|[0-9]{2})
              | (?<day>[0-9]{1,2}) (?:st|nd|rd|th|\.)? [-/\s]? (?:de\s)? (?<name>\p{L}{3,10}) \.?,? [-/\s]? (?:de\s)? (?<year>[0-9]{4}|[0-9]{2})
              | (?<name>\p{L}{3,10}) \.? [-\s] (?<day>[0-9]{1,2}) (?:st|nd|rd|th)? ,? [-\s] (?<year>[0-9]{4}) )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DatePattern();

    /// <summary>A range such as 07:00-08:00 stands for its start.</summary>
    [GeneratedRegex(
        """
            ^(?:(?<days>[0-9]{1,4})\.(?=[0-9]{2}:))? (?<hour>[0-9]{1,3})
            (?: [:h] (?<minute>[0-5][0-9]) (?: : (?<second>[0-5][0-9](?:[.,][0-9]+)?) )? | (?=\s*(?:[ap]\.?\s?m|uhr)) )
            \s* (?:(?<half>[ap])\.?\s?m\.?|uhr|h)? (?:\s*(?:[-–]|to|bis)\s*[0-9]{1,2}(?::[0-9]{2}){0,2}\s*(?:[ap]m|uhr)?)? $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimePattern();

    [GeneratedRegex(
        """
            ^(?:T|_|:|,?\s+(?:at\s|um\s|-\s)?)? (?<hour>[0-9]{1,2}?)
            (?: [:.h]? (?<minute>[0-5][0-9]) (?: [:.]? (?<second>[0-5][0-9](?:[.,][0-9]+)?) )? )?
            \s* (?:(?<half>[ap])\.?\s?m\.?|uhr|h)?
            \s* (?: (?:UTC|GMT)? (?<sign>[-+]) (?<offsetHour>0[0-9]|1[0-4]) (?: :? (?<offsetMinute>[0-5][0-9]) )? | (?<utc>Z|UTC|GMT) | [-–]\s[0-9]{1,2}:[0-9]{2} )? $
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeAfterDatePattern();
}
