using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>
/// Recognises a header with the hours across: 0 to 23, 1 to 24 (each the hour that ends then), or clock times.
/// </summary>
internal static partial class HourColumns
{
    private const int FewestClocks = 3;

    /// <summary>A few numbered columns are more likely lanes.</summary>
    private const int FewestNumbered = 12;

    /// <summary>
    /// Each such column with the time of day, in seconds, at which its interval starts; null if there are none.
    /// </summary>
    public static List<(int Column, double Time)>? Find(string[] header)
    {
        var columns = Pick(header, ClockTime);
        if (columns.Count < FewestClocks)
        {
            columns = Pick(header, NumberedHour);
            if (columns.Count < FewestNumbered)
            {
                return null;
            }
        }

        var steps = Spacing.Steps(columns.ConvertAll(column => column.Time)).Distinct().ToList();
        if (steps is not [> 0 and var step])
        {
            return null;
        }

        bool namesEnds = columns[0].Time == step && columns[^1].Time == Seconds.PerDay;
        return namesEnds ? columns.ConvertAll(column => (column.Column, column.Time - step)) : columns;
    }

    private static List<(int Column, double Time)> Pick(string[] header, Func<string, double?> timeOf)
    {
        var columns = new List<(int Column, double Time)>();
        for (int column = 0; column < header.Length; column++)
        {
            if (header[column].Length > 0 && timeOf(header[column]) is { } time)
            {
                columns.Add((column, time));
            }
        }

        return columns;
    }

    private static double? ClockTime(string name) =>
        StampText.Parse(name) is { Date: null, Time: { } time } ? time : null;

    private static double? NumberedHour(string name)
    {
        var match = HourName().Match(name);
        if (!match.Success)
        {
            return null;
        }

        int hour = int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture);
        return hour <= 24 ? hour * Seconds.PerHour : null;
    }

    [GeneratedRegex(
        @"^(?:h|hr|hour|std|stunde)?[\s_]*([0-9]{1,2})(?:00)?h?(?:\s*[-–]\s*[0-9]{1,4}h?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex HourName();
}
