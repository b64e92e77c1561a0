using System.Globalization;

namespace MultiLane.IO;

/// <summary>Reads a column of dates that are only digits, such as 250514 or 14052025.</summary>
internal static class CompactDates
{
    private static readonly string[] Formats = ["yyMMdd", "ddMMyy", "MMddyy", "ddMMyyyy", "MMddyyyy"];
    private static readonly string[] StampFormats = ["yyyyMMddHH", "yyMMddHHmm"];

    /// <summary>
    /// A reader of the column's dates; null if no format fits. It takes the format that the column's name or -DateOrder
    /// gives; else the one under which the dates lie closest together, with a warning.
    /// </summary>
    public static Func<TableRow, Stamp?>? Reader(Table table, int column, Action<Warning> warn)
    {
        var fitting = Formats
            .Where(format => table.Mostly(column, cell => Parse(cell, format) is not null))
            .OrderBy(format => Span(table.Values(column).Distinct(), format))
            .ToList();
        if (fitting.Count == 0)
        {
            return null;
        }

        char? lead = table.Options.DateOrder switch
        {
            DateOrder.DayFirst => 'd',
            DateOrder.MonthFirst => 'M',
            _ => null,
        };
        string? told = fitting.Find(format => table.Header[column].Contains(format, StringComparison.OrdinalIgnoreCase))
            ?? fitting.Find(format => format[0] == lead);
        string chosen = told ?? fitting[0];
        if (told is null && fitting.Count > 1)
        {
            warn(TableWarnings.DateFormatGuessed(table.Source, table.Header[column], chosen));
        }

        return row => Parse(row[column], chosen) is { } date ? StampText.Of(date, null) : null;
    }

    /// <summary>Whether the column's first values are all dates with the year first.</summary>
    public static bool AreIn(Table table, int column) => AllFit(table, column, Formats[0]);

    /// <summary>
    /// A reader of ten-digit stamps that start with a recent year, or null. As Unix time they would be after 2033.
    /// </summary>
    public static Func<TableRow, Stamp?>? StampReader(Table table, int column)
    {
        bool startsWithYear = table.Mostly(column, cell => Table.Text(cell) is ['2', ..]);
        string? format = startsWithYear ? Array.Find(StampFormats, format => AllFit(table, column, format)) : null;
        return format is null ? null : row => Parse(row[column], format) is { } at ? StampText.Of(at, null) : null;
    }

    private static bool AllFit(Table table, int column, string format) =>
        table.Values(column).Take(Table.SampleSize).DefaultIfEmpty().All(cell => Parse(cell, format) is not null);

    private static double Span(IEnumerable<object> cells, string format)
    {
        var dates = cells.Select(cell => Parse(cell, format)).ToList();
        return dates.Contains(null) ? double.PositiveInfinity : (dates.Max() - dates.Min())!.Value.TotalDays;
    }

    private static DateTime? Parse(object? cell, string format) =>
        DateTime.TryParseExact(Table.Text(cell), format, CultureInfo.InvariantCulture, default, out var date)
            ? date
            : null;
}
