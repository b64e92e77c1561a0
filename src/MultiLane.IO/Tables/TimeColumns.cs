namespace MultiLane.IO;

/// <summary>Reads the columns that say when a row is as one stamp.</summary>
internal sealed class TimeColumns
{
    private static readonly string[] DateParts = ["year", "month", "day"];

    private readonly Table table;
    private readonly TimeColumnFinder finder;

    /// <summary>One for the whole stamp, or one for the date and then one for the time of day.</summary>
    private readonly List<Func<TableRow, Stamp?>> readers = [];

    public TimeColumns(Table table, bool datesOnly = false)
    {
        this.table = table;
        finder = new(table);
        var (date, time) = finder.Find(datesOnly);
        bool hasDates = date is not null || (time is { } stamps && finder.HoldsDates(stamps));
        int[] partColumns = hasDates ? [] : FindDateParts();
        int[] wholeColumns = [.. new[] { date, time }.OfType<int>()];
        Used = [.. partColumns, .. wholeColumns];
        if (Used.Length == 0 && !datesOnly)
        {
            throw table.NoColumn("dates or times", "TimeColumn");
        }

        // Hours across, and days down that have only names.
        CountsRowsAsDays = Used.Length == 0;
        if (CountsRowsAsDays)
        {
            readers.Add(RowsAsDays());
        }

        if (partColumns.Length > 0)
        {
            readers.Add(row => ReadDateParts(row, partColumns));
        }

        IsElapsed = Used is [var only] && date is null && finder.HoldsAmounts(only);
        foreach (int column in wholeColumns)
        {
            readers.Add(ReaderOf(column, besideDate: column != date && Used.Length > 1));
        }
    }

    public int[] Used { get; }

    /// <summary>The times are plain numbers, not clock readings.</summary>
    public bool IsElapsed { get; }

    public bool CountsRowsAsDays { get; }

    /// <summary>Null if a cell is blank or is no date or time.</summary>
    public Stamp? Read(TableRow row)
    {
        var first = readers[0](row);
        if (first is null || readers.Count == 1)
        {
            return first;
        }

        return readers[1](row) is { } second ? new(first.Value.Date, second.Time, second.Offset) : null;
    }

    public InputException Unreadable(TableRow row)
    {
        string text = string.Join(" ", Used.Select(column => Table.Text(row[column])));
        return InputException.Of(
            "InvalidTime",
            $"{table.Place(row)}: '{text}' is not a date or time. "
                + $"Mend it (2018-04-10 07:00 always works), or name the column with -TimeColumn."
        );
    }

    private static Stamp? ReadDateParts(TableRow row, int[] columns) =>
        StampText.Parse(string.Join("-", columns.Select(column => Table.Text(row[column]))));

    private int[] FindDateParts() =>
        DateParts.All(table.Words.Contains) ? [.. DateParts.Select(part => Array.IndexOf(table.Words, part))] : [];

    private Func<TableRow, Stamp?> RowsAsDays()
    {
        var dayOfLine = table.Rows.Select((row, day) => (row.Line, day)).ToDictionary();
        return row => new(null, dayOfLine[row.Line] * Seconds.PerDay);
    }

    private Func<TableRow, Stamp?> ReaderOf(int column, bool besideDate)
    {
        if (finder.HoldsDurations(column))
        {
            return row => StampText.ParseElapsed(row[column]);
        }

        if (finder.HoldsNumbers(column) && !finder.HoldsStamps(column))
        {
            return new NumericTimes(table, column, besideDate, finder.HasDateName(column)).Read;
        }

        return row => StampText.ParseAsWritten(row[column]);
    }
}
