using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>Recognises a header with the hours across: 0 to 23, 1 to 24 (each the hour that ends then), or clock times.</summary>
internal static partial class HourColumns
{
    private const int Fewest = 3,
        FewestNumbered = 12;

    /// <summary>Each such column with the time of day, in seconds, at which its interval starts; null if there are none.</summary>
    public static List<(int Column, double Time)>? Find(string[] header)
    {
        var clocks = Pick(name => StampText.Parse(name) is { Date: null, Time: { } time } ? time : null);
        var columns = clocks.Count >= Fewest ? clocks : Pick(Numbered);
        if (
            columns.Count < (clocks.Count >= Fewest ? Fewest : FewestNumbered)
            || columns.Zip(columns.Skip(1), (a, b) => b.Time - a.Time).Distinct().ToList() is not [> 0 and var step]
        )
        {
            return null;
        }

        return columns[0].Time == step && columns[^1].Time == 86400
            ? columns.ConvertAll(column => (column.Column, column.Time - step))
            : columns;

        List<(int Column, double Time)> Pick(Func<string, double?> time) =>
            [
                .. header
                    .Select((name, column) => (column, Time: name.Length == 0 ? null : time(name)))
                    .Where(entry => entry.Time is not null)
                    .Select(entry => (entry.column, entry.Time!.Value)),
            ];
    }

    private static double? Numbered(string name) =>
        HourName().Match(name) is { Success: true } match
        && int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) is <= 24 and var hour
            ? hour * 3600.0
            : null;

    [GeneratedRegex(
        @"^(?:h|hr|hour|std|stunde)?[\s_]*([0-9]{1,2})(?:00)?h?(?:\s*[-–]\s*[0-9]{1,4}h?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex HourName();
}
