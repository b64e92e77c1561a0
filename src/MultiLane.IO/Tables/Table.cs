using System.Globalization;

namespace MultiLane.IO;

/// <summary>
/// One row of a table, with its line number. Cells are null, trimmed text or, from a workbook or the pipeline, numbers,
/// dates and time spans.
/// </summary>
internal sealed record TableRow(int Line, object?[] Cells)
{
    public object? this[int column] => column < Cells.Length ? Cells[column] : null;

    /// <summary>A cell as a name, with plain spaces for no-break ones; empty without a column.</summary>
    public string Label(int? column) => column is { } index ? Table.Label(this[index]) : "";

    public int FilledCount => Cells.Count(cell => cell is not null);

    public object? FirstFilled => Array.Find(Cells, cell => cell is not null);
}

/// <summary>
/// A table: rows under a header. Its words are the header's cells in lower case, as letters and digits with single
/// spaces between them.
/// </summary>
internal sealed class Table(string source, string[] header, List<TableRow> rows, char? delimiter, TableOptions options)
{
    /// <summary>How many of a column's first values tell what it holds.</summary>
    public const int SampleSize = 50;

    private const int ValuesShown = 12;

    public string Source { get; } = source;
    public string[] Header { get; } = header;
    public string[] Words { get; } = [.. header.Select(ColumnName.Words)];
    public List<TableRow> Rows { get; } = rows;
    public char? Delimiter { get; } = delimiter;
    public TableOptions Options { get; } = options;

    /// <summary>The published layout that gave the header, if the file has none.</summary>
    public string? Layout { get; init; }

    public IEnumerable<int> Columns => Enumerable.Range(0, Header.Length);

    public static string Text(object? cell) => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

    public static string Label(object? cell) => PlainText.Of(Text(cell)).Replace('\u00A0', ' ').Replace('\u202F', ' ');

    /// <summary>The first of a column's different values, for a message.</summary>
    public string Listed(int column)
    {
        var labels = Values(column).Select(Label).Distinct().Take(ValuesShown + 1).ToList();
        return string.Join(", ", labels.Take(ValuesShown)) + (labels.Count > ValuesShown ? ", ..." : "");
    }

    public bool HoldsNumbers(int column) => Mostly(column, NumberText.LooksNumeric);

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

    /// <summary>The error for a missing column. It offers only the columns whose values could serve.</summary>
    public InputException NoColumn(string what, string parameter, IEnumerable<int> possible)
    {
        string names = string.Join(", ", possible.Select(column => Header[column]));
        string advice =
            names.Length > 0
                ? $"Name it with -{parameter}; these could serve: {names}"
                : $"None has values that -{parameter} could use. Check the file, and -Delimiter";
        return InputException.Of("ColumnNotFound", $"{Source}: found no column of {what}. {advice}.");
    }

    public InputException Ambiguous(string what, string parameter, IEnumerable<int> columns)
    {
        string names = string.Join(", ", columns.Select(column => Header[column]));
        return InputException.Of(
            "AmbiguousColumn",
            $"{Source}: several columns could hold {what}: {names}. Choose with -{parameter}."
        );
    }
}
