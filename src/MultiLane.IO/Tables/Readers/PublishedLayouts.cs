using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>Gives a header to the files that agencies publish without one.</summary>
internal static partial class PublishedLayouts
{
    private const int Hours = 24;
    private const int CountWidth = 5;

    /// <summary>
    /// The length in characters of a volume record with a two-digit year and its closing code for restrictions.
    /// </summary>
    private const int ShortRecord = 141;

    private static readonly string[] TmasKeys =
    [
        "Record Type",
        "State",
        "Functional System",
        "Station",
        "Direction",
        "Lane",
        "Year",
        "Month",
        "Day",
        "Day of Week",
    ];
    private static readonly string[] TmasHeader =
    [
        .. TmasKeys,
        .. Enumerable.Range(0, Hours).Select(hour => $"Hour {hour}"),
        "Restrictions",
    ];
    private static readonly string[] PemsStation =
    [
        "Timestamp",
        "Station",
        "District",
        "Freeway",
        "Direction",
        "Lane Type",
        "Length",
        "Samples",
        "Percent Observed",
        "Total Volume",
        "Occupancy",
        "Speed (mph)",
    ];
    private static readonly string[] PemsLane = ["Samples", "Volume", "Occupancy", "Speed (mph)", "Observed"];

    /// <summary>
    /// The table of FHWA TMAS volume records or of a PeMS station file; null if the rows are neither.
    /// </summary>
    public static Table? Read(List<TableRow> rows, string path, char? delimiter, TableOptions options)
    {
        const string Tmas = "FHWA TMAS volume records";
        var first = rows[0];
        if (first is { FilledCount: 1, Cells: [string line, ..] } && FixedVolumeRecord().IsMatch(line))
        {
            int yearWidth = rows.Max(row => Table.Text(row[0]).Length) > ShortRecord ? 4 : 2;
            return new(path, TmasHeader, rows.ConvertAll(row => Cut(row, yearWidth)), null, options) { Layout = Tmas };
        }

        bool hasTmasWidth = TmasHeader.Length - first.Cells.Length is 0 or 1;
        if (delimiter == '|' && first[0] is "V" or "3" && hasTmasWidth)
        {
            return new(path, TmasHeader, rows, delimiter, options) { Layout = Tmas };
        }

        if (!IsPems(first))
        {
            return null;
        }

        var monthFirst = options with { DateOrder = options.DateOrder ?? DateOrder.MonthFirst };
        return new(path, PemsHeader(rows), rows, delimiter, monthFirst) { Layout = "a PeMS station file" };
    }

    private static TableRow Cut(TableRow row, int yearWidth)
    {
        int[] widths = [1, 2, 2, 6, 1, 1, yearWidth, 2, 2, 1, .. Enumerable.Repeat(CountWidth, Hours), 1];
        string line = Table.Text(row[0]).PadRight(widths.Sum());
        object?[] cells = new object?[widths.Length];
        int start = 0;
        for (int i = 0; i < widths.Length; i++)
        {
            string cell = line.Substring(start, widths[i]).Trim();
            bool isMissing = cell.Length == 0 || (widths[i] == CountWidth && cell.Contains('-'));
            cells[i] = isMissing ? null : cell;
            start += widths[i];
        }

        return new(row.Line, cells);
    }

    private static bool IsPems(TableRow row) =>
        row.Cells.Length >= PemsStation.Length
        && StampText.ParseAsWritten(row[0])?.Date is not null
        && row[4] is "N" or "S" or "E" or "W"
        && row[5] is "ML" or "HV" or "OR" or "FR" or "FF" or "CD" or "CH";

    /// <summary>
    /// The header of a PeMS station file. Only 5-minute files have lanes in fives that end in a flag. Of others, totals
    /// are read.
    /// </summary>
    private static string[] PemsHeader(List<TableRow> rows)
    {
        int extra = rows.Max(row => row.Cells.Length) - PemsStation.Length;
        var lanes = Enumerable.Range(1, extra / PemsLane.Length).ToList();
        bool hasLanes =
            extra % PemsLane.Length == 0
            && lanes.TrueForAll(lane => rows[0][PemsStation.Length + lane * PemsLane.Length - 1] is "0" or "1");
        var rest = hasLanes
            ? lanes.SelectMany(lane => PemsLane.Select(name => $"Lane {lane} {name}"))
            : Enumerable.Range(PemsStation.Length + 1, extra).Select(column => $"Column{column}");
        return [.. PemsStation, .. rest];
    }

    [GeneratedRegex(@"^3[0-9]{2}[0-9A-Z ]{2}.{6}[0-9]{2}[-0-9 ]{32,130}$")]
    private static partial Regex FixedVolumeRecord();
}
