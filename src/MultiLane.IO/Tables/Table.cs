using System.Globalization;

namespace MultiLane.IO;

/// <summary>Cells are null, trimmed text or, from a workbook or the pipeline, numbers, dates and time spans.</summary>
internal sealed record TableRow(int Line, object?[] Cells)
{
    public object? this[int column] => column < Cells.Length ? Cells[column] : null;

    public int FilledCount => Cells.Count(cell => cell is not null);

    public object? FirstFilled => Array.Find(Cells, cell => cell is not null);
}

/// <summary>
/// Rows under a header. Its words are the header's cells in lower case, as letters and digits with single spaces
/// between them.
/// </summary>
internal sealed class Table(string source, string[] header, List<TableRow> rows, char? delimiter, TableOptions options)
{
    /// <summary>How many of a column's first values tell what it holds.</summary>
    public const int SampleSize = 50;

    public string Source { get; } = source;
    public string[] Header { get; } = header;
    public string[] Words { get; } = [.. header.Select(ColumnName.Words)];
    public List<TableRow> Rows { get; } = rows;
    public char? Delimiter { get; } = delimiter;
    public TableOptions Options { get; } = options;

    public IEnumerable<int> Columns => Enumerable.Range(0, Header.Length);

    public static string Text(object? cell) => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

    public string Place(TableRow row) => $"{Source}, line {row.Line}";

    public IEnumerable<object> Values(int column) =>
        Rows.Select(row => row[column]).Where(cell => !NumberText.IsMissing(cell))!;

    /// <summary>Whether most of a column's first values pass the test.</summary>
    public bool Mostly(int column, Func<object, bool> test)
    {
        var sample = Values(column).Take(SampleSize).ToList();
        return sample.Count(test) * 2 > sample.Count;
    }

    public int? NamedIfGiven(string parameter, string? name) => name is null ? null : Named(parameter, name);

    /// <summary>The column whose words are the name's; of several, the one spelt exactly so.</summary>
    public int Named(string parameter, string? name)
    {
        int[] found = [.. Columns.Where(column => Words[column] == ColumnName.Words(name ?? ""))];
        if (found.Length > 1)
        {
            found = Array.FindAll(found, column => Header[column] == name);
        }

        if (found.Length != 1)
        {
            throw InputException.Of(
                "ColumnNotFound",
                $"{Source}: -{parameter} is '{name}', and {found.Length} columns have that name. "
                    + $"Give one of: {string.Join(", ", Header)}."
            );
        }

        return found[0];
    }

    public InputException NoColumn(string what, string parameter) =>
        InputException.Of(
            "ColumnNotFound",
            $"{Source}: found no column of {what} among: {string.Join(", ", Header)}. Name it with -{parameter}."
        );

    public InputException Ambiguous(string what, string parameter, IEnumerable<int> columns)
    {
        string names = string.Join(", ", columns.Select(column => Header[column]));
        return InputException.Of(
            "AmbiguousColumn",
            $"{Source}: several columns could hold {what}: {names}. Choose with -{parameter}."
        );
    }
}
