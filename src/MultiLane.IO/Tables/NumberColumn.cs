namespace MultiLane.IO;

/// <summary>Reads a column of numbers, with the decimal separator that the column, or else the rest of the table, shows.</summary>
internal sealed class NumberColumn
{
    private const int SampleRows = 2000;

    private readonly Table table;
    private readonly char decimalSeparator;

    /// <summary>Only where the numbers may run into thousands can 1,234 mean two things.</summary>
    public NumberColumn(Table table, int column, bool mayBeThousands = false)
    {
        (this.table, Index) = (table, column);
        var marked = table
            .Values(column)
            .OfType<string>()
            .Where(text => text.AsSpan().ContainsAny('.', ','))
            .Take(SampleRows)
            .ToList();
        decimalSeparator = table.Options.DecimalSeparator
            ?? (marked.Count == 0 ? '.' : Shown(marked) ?? Settle(marked, mayBeThousands));
    }

    public int Index { get; }

    /// <summary>False if the cell holds something that is no number; a blank is a null.</summary>
    public bool TryRead(TableRow row, out double? value)
    {
        object? cell = row[Index];
        value =
            cell is double number && double.IsFinite(number) ? number
            : cell is string text ? NumberText.Parse(text, decimalSeparator)
            : null;
        return value is not null || NumberText.IsMissing(cell);
    }

    public double? Read(TableRow row) =>
        TryRead(row, out double? value)
            ? value
            : throw InputException.Of(
                "InvalidNumber",
                $"{table.Place(row)}: '{Table.Text(row[Index])}' in column '{table.Header[Index]}' is not a number with the decimal separator '{decimalSeparator}'. Mend it, leave it blank, or give -DecimalSeparator."
            );

    /// <summary>The separator under which more of the texts are numbers; null if they read either way.</summary>
    private static char? Shown(IEnumerable<string> texts) =>
        texts.Sum(text =>
            (NumberText.Parse(text, '.') is null ? 0 : 1) - (NumberText.Parse(text, ',') is null ? 0 : 1)
        ) switch
        {
            > 0 => '.',
            < 0 => ',',
            _ => null,
        };

    private char Settle(List<string> marked, bool mayBeThousands)
    {
        if (marked.Find(NumberText.LooksNumeric) is not { } example)
        {
            return '.';
        }

        char mark = example.Contains(',', StringComparison.Ordinal) ? ',' : '.',
            other = mark == ',' ? '.' : ',';
        var whole = table
            .Values(Index)
            .OfType<string>()
            .Where(text => text.All(char.IsAsciiDigit))
            .Select(text => text.Length)
            .DefaultIfEmpty()
            .Max();

        // No road carries fifty thousand vehicles in a row's interval; and a file that groups thousands groups them all.
        if (!mayBeThousands || whole > 3 || marked.Exists(text => NumberText.Parse(text, mark) >= 50))
        {
            return mark;
        }

        // Beside counts in the hundreds, 5.703 is not five vehicles and a bit, unless the file's style says that it may be.
        if (table.Delimiter == ',' ? mark == ',' : whole == 3)
        {
            return other;
        }

        return (
            whole == 3
                ? null
                : Shown(table.Rows.Take(SampleRows).SelectMany(row => row.Cells).OfType<string>())
                    ?? (table.Delimiter == ',' ? '.' : null)
        )
            ?? throw InputException.Of(
                "AmbiguousNumber",
                $"{table.Place(table.Rows.First(row => Equals(row[Index], example)))}: in '{example}' the '{mark}' may mark thousands or decimals. Give -DecimalSeparator '.' or ','."
            );
    }
}
