namespace MultiLane.IO;

/// <summary>The one reader behind every import: it takes a file as people save it, and finds the table in it.</summary>
internal static class TableReader
{
    private const int MostTitleRows = 100;

    public static Table Read(string path, TableOptions options, RunContext context) =>
        Read(TextFile.ReadBytes(path), path, options, context);

    public static Table Read(
        byte[] bytes,
        string path,
        TableOptions options,
        RunContext context,
        string? decoded = null
    )
    {
        var (rows, delimiter) = Workbook.IsOne(bytes)
            ? (Workbook.Read(bytes, path, options.Worksheet, context), (char?)null)
            : DelimitedText.Read(
                decoded ?? TextFile.Decode(bytes, path, options.Encoding),
                path,
                options.Delimiter,
                context.Cancellation
            );
        rows.RemoveAll(row => row.FilledCount == 0 || row.Cells is [string and ['#', ..], ..] && row.FilledCount == 1);
        if (rows.Count == 0)
        {
            throw InputException.Of("EmptyTable", $"{path} has no rows. Check that it is the right file.");
        }

        var (header, firstData) = FindHeader(rows);
        var data = rows.Skip(firstData).Where(row => !RepeatsHeader(row, header)).ToList();
        foreach (var note in data.Where(IsNote))
        {
            context.Warn(
                $"{path}, line {note.Line}: '{Table.Text(note.Cells.First(cell => cell is not null))}' is a total or a note, not data, and is left out."
            );
        }

        data.RemoveAll(IsNote);
        return data.Count > 0
            ? new(path, header, data, delimiter, options)
            : throw InputException.Of(
                "EmptyTable",
                $"{path} has a header but no rows of data. Check the file, and -Delimiter."
            );
    }

    /// <summary>The header is the first wide row of names that rows of values follow. A row of units under it is part of it.</summary>
    private static (string[] Header, int FirstData) FindHeader(List<TableRow> rows)
    {
        int usual = rows.Take(2 * MostTitleRows)
            .Where(HasValues)
            .GroupBy(row => row.FilledCount)
            .MaxBy(group => (group.Count(), group.Key))
            ?.Key
            ?? 1;
        for (int i = 0; i < Math.Min(rows.Count, MostTitleRows); i++)
        {
            if (
                IsNames(rows[i])
                && rows[i].FilledCount * 2 > usual
                && rows.Skip(i + 1).Take(1).All(HasValues)
                && !rows.Skip(i + 2)
                    .Take(4)
                    .Any(row =>
                        IsNames(row)
                        && row.FilledCount >= usual
                        && !IsNote(row)
                        && !row.Cells.SequenceEqual(rows[i].Cells)
                    )
            )
            {
                return i > 0 && IsUnits(rows[i]) && IsNames(rows[i - 1]) && rows[i - 1].FilledCount >= usual
                    ? (Names(rows[i - 1], rows[i]), i + 1)
                    : (Names(rows[i]), i + 1);
            }

            if (
                i + 1 < rows.Count
                && IsNames(rows[i])
                && rows[i].FilledCount >= usual
                && IsUnits(rows[i + 1])
                && rows.Skip(i + 2).Take(1).All(HasValues)
            )
            {
                return (Names(rows[i], rows[i + 1]), i + 2);
            }
        }

        int first = Math.Max(rows.FindIndex(HasValues), 0);
        return ([.. Enumerable.Range(1, rows[first].Cells.Length).Select(column => $"Column{column}")], first);
    }

    private static string[] Names(TableRow names, TableRow? units = null) =>
        [
            .. names.Cells.Select(
                (cell, column) => $"{Name(cell)} {Table.Text(units?[column])}".Trim().TrimStart('#').Trim()
            ),
        ];

    private static string Name(object? cell) =>
        cell is DateTime or TimeSpan && StampText.Parse(cell) is { Time: { } time }
            ? TimeText.Elapsed(UnitSystem.Metric, time)
            : Table.Text(cell);

    private static bool IsValue(object? cell) =>
        cell is not null && (NumberText.LooksNumeric(cell) || StampText.Parse(cell) is not null);

    private static bool HasValues(TableRow row) => row.Cells.Any(IsValue);

    private static bool IsNames(TableRow row) =>
        !HasValues(row)
        || HourColumns.Find(Names(row)) is not null
            && !row.Cells.Any(cell => cell is not null && StampText.Parse(cell)?.Date is not null);

    private static bool IsUnits(TableRow row) =>
        !HasValues(row)
        && row.Cells.OfType<string>()
            .All(text =>
                text is ['(' or '[', ..]
                || text.Contains('/', StringComparison.Ordinal)
                || text.Contains(':', StringComparison.Ordinal)
                || ColumnName.Words(text)
                    is ""
                        or "veh"
                        or "vehicles"
                        or "vph"
                        or "mph"
                        or "s"
                        or "h"
                        or "min"
                        or "km"
                        or "mi"
            );

    private static bool RepeatsHeader(TableRow row, string[] header) =>
        row[0] is string first && first == header[0] && row.Cells.Select(Table.Text).SequenceEqual(header);

    private static bool IsNote(TableRow row) =>
        Array.Find(row.Cells, cell => cell is not null) is string first
        && !char.IsAsciiDigit(first[0])
        && (
            (row.FilledCount == 1 && !IsValue(first))
            || first.TrimEnd(':').ToLowerInvariant()
                is "total"
                    or "totals"
                    or "grand total"
                    or "sum"
                    or "summe"
                    or "gesamt"
                    or "average"
                    or "mean"
        );
}
