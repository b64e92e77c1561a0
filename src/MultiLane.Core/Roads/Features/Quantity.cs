using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane;

/// <summary>Reads lengths, speeds and times: a bare number in the road's units, or text with a unit.</summary>
internal static partial class Quantity
{
    private static readonly string[] DateFormats =
    [
        "yyyy-M-d",
        "yyyy-M-d H:mm",
        "yyyy-M-d H:mm:ss.FFFFFFF",
        "yyyy-M-dTH:mm",
        "yyyy-M-dTH:mm:ss.FFFFFFF",
    ];

    public static double Length(string parameter, object value, UnitSystem units) =>
        Checked(
            parameter,
            value,
            units,
            Read(value, Metres, units.Metres),
            "a number, or text such as '300m', '2km', '500ft' or '1.5mi'"
        );

    public static double Speed(string parameter, object value, UnitSystem units) =>
        Checked(
            parameter,
            value,
            units,
            Read(value, MetresAnHour, units.Metres),
            "a number, or text such as '80km/h' or '55mph'"
        );

    public static double Duration(string parameter, object value, UnitSystem units, string alternative = "") =>
        Checked(
            parameter,
            value,
            units,
            ReadDuration(value),
            "a number, a TimeSpan, or text such as '90s', '15min', '2h', '2d' or '01:30:00'" + alternative
        );

    public static double? TryLength(object? value, UnitSystem units) =>
        value is null ? null : Read(value, Metres, units.Metres)?.Number;

    /// <summary>The number, if it has no unit. PowerShell reads 2d as a decimal, and 10s as a short.</summary>
    public static double? Bare(object? value) =>
        value is null or decimal or short ? null : Read(value, sizeOf: _ => null, ownSize: 1)?.Number;

    public static double? TryDuration(object value) =>
        ReadDuration(value) is { Number: var seconds } && double.IsFinite(seconds) ? seconds : null;

    public static Moment Moment(string parameter, object value, UnitSystem units)
    {
        if (TryDate(value) is { } clock)
        {
            return new Moment(0, clock);
        }

        const string OrDate = "; or a date with the year first, such as '2018-04-10 10:00'";
        return new Moment(Duration(parameter, value, units, OrDate), null);
    }

    /// <summary>
    /// Reads a value as a date; null if it is none. Only year-first text is a date: 03/04 means different days in
    /// different places.
    /// </summary>
    public static DateTime? TryDate(object value)
    {
        switch (value)
        {
            case DateTime date:
                return date.Kind == DateTimeKind.Utc ? date : DateTime.SpecifyKind(date, DateTimeKind.Unspecified);
            case DateTimeOffset instant:
                return instant.UtcDateTime;
            case DateOnly day:
                return day.ToDateTime(TimeOnly.MinValue);
            case string text
                when text.EndsWith(" 24:00", StringComparison.Ordinal)
                    || text.EndsWith(" 24:00:00", StringComparison.Ordinal):
                var midnight = TryDate(text[..text.LastIndexOf(' ')]);
                return midnight < DateTime.MaxValue.Date ? midnight.Value.AddDays(1) : null;
            case string text when text.EndsWith('Z') && TryDate(text[..^1]) is { } utc:
                return DateTime.SpecifyKind(utc, DateTimeKind.Utc);
            case string text
                when DateTime.TryParseExact(
                    text,
                    DateFormats,
                    CultureInfo.InvariantCulture,
                    DateTimeStyles.AllowWhiteSpaces,
                    out var parsed
                ):
                return parsed;
            default:
                return null;
        }
    }

    /// <summary>Reads [days.]hours:minutes[:seconds] as seconds. Unlike in a TimeSpan, '24:00:00' is one day.</summary>
    public static double? ClockSeconds(string text)
    {
        var match = ClockPattern().Match(text);
        return match.Success ? Part(1) * 86400 + Part(2) * 3600 + Part(3) * 60 + Part(4) : null;

        double Part(int group) =>
            match.Groups[group].Success ? double.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    private static double? Metres(string unit) =>
        unit switch
        {
            "m" => 1,
            "km" => 1000,
            "ft" => UnitScale.MetresPerFoot,
            "mi" or "mile" or "miles" => UnitScale.MetresPerMile,
            _ => null,
        };

    private static double? MetresAnHour(string unit) =>
        unit switch
        {
            "km/h" or "kph" or "kmh" => 1000,
            "mph" or "mi/h" => UnitScale.MetresPerMile,
            "m/s" => 3600,
            _ => null,
        };

    private static double? Seconds(string unit) =>
        unit switch
        {
            "s" or "sec" or "seconds" => 1,
            "min" or "minutes" => 60,
            "h" or "hr" or "hour" or "hours" => 3600,
            "d" or "day" or "days" => 86400,
            _ => null,
        };

    private static Reading? ReadDuration(object value) =>
        value switch
        {
            TimeSpan span => new(span.TotalSeconds, HadUnit: true),
            string text when ClockSeconds(text) is { } seconds => new(seconds, HadUnit: true),
            _ => Read(value, Seconds, 1),
        };

    /// <summary>The value in the unit of the given size; null if it is no number, or its unit is unknown.</summary>
    private static Reading? Read(object value, Func<string, double?> sizeOf, double ownSize)
    {
        if (value is double or float or decimal or int or long or short or byte or uint or ulong or ushort)
        {
            return new(Convert.ToDouble(value, CultureInfo.InvariantCulture), HadUnit: false);
        }

        string text = (value as string ?? "").Trim();
        int unitStart = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        var digits = text.AsSpan(0, unitStart);
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return null;
        }

        if (unitStart == text.Length)
        {
            return new(number, HadUnit: false);
        }

        if (sizeOf(text[unitStart..].Trim().ToLowerInvariant()) is not { } size)
        {
            return null;
        }

        return new(size == ownSize ? number : number * size / ownSize, HadUnit: true);
    }

    private static double Checked(string parameter, object value, UnitSystem units, Reading? read, string wanted)
    {
        if (read is not { } reading)
        {
            throw Check.Refuse(parameter, Invariant.Text($"'{value}'"), wanted);
        }

        if (reading.HadUnit && !units.IsReal)
        {
            throw InputException.Of(
                "UnitOnNormalizedRoad",
                $"-{parameter} is '{value}', but a normalised road has no units. "
                    + $"Give a bare number, or make the road with -Units Metric or US."
            );
        }

        return Check.Finite(parameter, reading.Number);
    }

    [GeneratedRegex(@"^\s*(?:([0-9]{1,6})\.)?([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?\s*$")]
    private static partial Regex ClockPattern();

    /// <summary>A parsed number in the road's units, and whether it was given with a unit.</summary>
    private readonly record struct Reading(double Number, bool HadUnit);
}
