namespace MultiLane.IO;

/// <summary>Tells rows of data from the comments, units, notes and totals that people put around them.</summary>
internal static class RowKinds
{
    private static readonly string[] UnitWords = ["", "veh", "vehicles", "vph", "mph", "s", "h", "min", "km", "mi"];
    private static readonly string[] TotalWords =
    [
        "total",
        "totals",
        "grand total",
        "sum",
        "summe",
        "gesamt",
        "average",
        "mean",
    ];

    public static bool HasValues(TableRow row) => row.Cells.Any(IsValue);

    public static bool IsComment(TableRow row) => row[0] is string and ['#', ..] && row.FilledCount == 1;

    public static bool IsUnits(TableRow row) => !HasValues(row) && row.Cells.OfType<string>().All(IsUnit);

    public static bool IsNote(TableRow row)
    {
        if (row.FirstFilled is not string first || char.IsAsciiDigit(first[0]))
        {
            return false;
        }

        bool isLoneText = row.FilledCount == 1 && !IsValue(first);
        return isLoneText || TotalWords.Contains(first.TrimEnd(':').ToLowerInvariant());
    }

    private static bool IsValue(object? cell) =>
        cell is not null && (NumberText.LooksNumeric(cell) || StampText.Parse(cell) is not null);

    private static bool IsUnit(string text)
    {
        bool isBracketed = text is ['(' or '[', ..];
        bool isRatioOrFormat = text.AsSpan().ContainsAny('/', ':');
        return isBracketed || isRatioOrFormat || UnitWords.Contains(ColumnName.Words(text));
    }
}
