using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>Finds the columns that say when a row is, and reads them as stamps.</summary>
internal sealed partial class TimeColumns
{
    private static readonly string[] DateParts = ["year", "month", "day"];

    private readonly Table table;
    private readonly List<Func<TableRow, Stamp?>> readers = [];

    public TimeColumns(Table table, bool datesOnly = false)
    {
        this.table = table;
        int? time = table.Options.TimeColumn is { } timeName ? table.Named("TimeColumn", timeName) : null;
        int? date = table.Options.DateColumn is { } dateName ? table.Named("DateColumn", dateName) : null;
        var candidates = table.Columns.Where(column => !EndName().IsMatch(table.Words[column])).ToList();
        if (time is null && date is null)
        {
            time = One(
                candidates.Where(column =>
                    Holds(column, stamp => stamp.Date is not null)
                    && table.Values(column).Any(cell => StampText.Parse(cell)?.Time > 0)
                )
            );
        }

        if (
            time is null
            || !Holds(time.Value, stamp => stamp.Date is not null)
            || !table.Values(time.Value).Any(cell => StampText.Parse(cell)?.Time > 0)
        )
        {
            date ??= One(
                candidates.Where(column =>
                    column != time
                    && (
                        Holds(column, stamp => stamp.Date is not null)
                        || (DateName().IsMatch(table.Words[column]) && IsNumeric(column))
                    )
                )
            );
            time ??= datesOnly
                ? null
                : One(candidates.Where(column => column != date && Holds(column, stamp => stamp.Date is null)))
                    ?? One(
                        candidates.Where(column =>
                            column != date
                            && TimeName().IsMatch(table.Words[column])
                            && (IsNumeric(column) || HasUnits(column))
                        )
                    );
        }

        int[] parts =
            date is null
            && !(time is { } full && Holds(full, stamp => stamp.Date is not null))
            && DateParts.All(table.Words.Contains)
                ? [.. DateParts.Select(part => Array.IndexOf(table.Words, part))]
                : [];
        int[] single = [.. new[] { date, time }.OfType<int>()];
        Used = [.. parts, .. single];
        if (parts.Length > 0)
        {
            readers.Add(row => StampText.Parse(string.Join("-", parts.Select(part => Table.Text(row[part])))));
        }
        else if (datesOnly && date is null && time is null)
        {
            // Hours across, and days down that have only names.
            var days = table.Rows.Select((row, day) => (row.Line, day)).ToDictionary();
            readers.Add(row => new(null, days[row.Line] * 86400.0));
            CountsRowsAsDays = true;
        }
        else if (single.Length == 0)
        {
            throw table.NoColumn("dates or times", "TimeColumn");
        }

        IsElapsed = Used is [_] && date is null && (IsNumeric(time!.Value) || HasUnits(time.Value));
        readers.AddRange(
            single.Select(column =>
                HasUnits(column) ? row => Elapsed(row[column])
                : IsNumeric(column) && !Holds(column, _ => true)
                    ? NumberReader(column, besideDate: column != date && Used.Length > 1)
                : row => Read(row, column)
            )
        );
    }

    public int[] Used { get; }

    /// <summary>The times are plain numbers, not clock readings.</summary>
    public bool IsElapsed { get; }

    public bool CountsRowsAsDays { get; }

    /// <summary>Null if a cell is blank or is no date or time.</summary>
    public Stamp? Read(TableRow row)
    {
        var first = readers[0](row);
        return readers.Count == 1 || first is null ? first
            : readers[1](row) is { } second ? new(first.Value.Date, second.Time, second.Offset)
            : null;
    }

    public InputException Unreadable(TableRow row) =>
        InputException.Of(
            "InvalidTime",
            $"{table.Place(row)}: '{string.Join(" ", Used.Select(column => Table.Text(row[column])))}' is not a date or time. Mend it (2018-04-10 07:00 always works), or name the column with -TimeColumn."
        );

    private static Stamp? Read(TableRow row, int column) =>
        row[column] is { } cell ? StampText.Parse(cell is double number ? Table.Text(number) : cell) : null;

    /// <summary>A time since the start, such as 90min, or a bare number of seconds among those.</summary>
    private static Stamp? Elapsed(object? cell) =>
        cell is not null && Quantity.TryDuration(cell) is >= 0 and var seconds ? new(null, seconds) : null;

    private bool HasUnits(int column) =>
        table
            .Values(column)
            .Take(50)
            .Any(cell => cell is string and [.., var last] && char.IsLetter(last) && Elapsed(cell) is not null);

    private bool Holds(int column, Func<Stamp, bool> test) =>
        table.Mostly(column, cell =>
            StampText.Parse(cell is double number ? Table.Text(number) : cell) is { } stamp && test(stamp)
        );

    private bool IsNumeric(int column) => table.Mostly(column, NumberText.LooksNumeric);

    /// <summary>Of several, the only one whose name says that it is the time.</summary>
    private int? One(IEnumerable<int> columns)
    {
        int[] all = [.. columns],
            named = all.Length > 1
                ? Array.FindAll(all, column =>
                    TimeName().IsMatch(table.Words[column]) || DateName().IsMatch(table.Words[column])
                )
                : all;
        return all.Length == 0 ? null
            : named is [var only] ? only
            : throw table.Ambiguous("the time", "TimeColumn", all);
    }

    /// <summary>Unix time, a spreadsheet's day number, an hour of the day, or time since the start in the unit that the name gives.</summary>
    private Func<TableRow, Stamp?> NumberReader(int column, bool besideDate)
    {
        var numbers = new NumberColumn(table, column);
        double[] values =
        [
            .. table
                .Rows.Select(row => numbers.TryRead(row, out double? value) ? value : null)
                .OfType<double>()
                .Distinct()
                .Order(),
        ];
        string[] words = table.Words[column].Split(' ');
        double least = values[0],
            most = values[^1],
            middle = values[values.Length / 2],
            closest = values.Zip(values.Skip(1), (a, b) => b - a).DefaultIfEmpty(1).Min();
        bool hours = words.Intersect(["hour", "hours", "hr", "h", "stunde"]).Any(),
            minutes = words.Intersect(["minute", "minutes", "min"]).Any(),
            seconds = words.Intersect(["second", "seconds", "sec", "s"]).Any();
        Func<double, Stamp?> read = middle switch
        {
            > 1e11 => value => Unix(value / 1000),
            > 1e8 => Unix,
            > 20000
                when least > 20000
                    && most < 80000
                    && !seconds
                    && (closest < 1 || DateName().IsMatch(table.Words[column])) => value =>
                StampText.Of(DateTime.FromOADate(0).AddSeconds(Math.Round(value * 86400)), null),
            _ when besideDate && most > 99 && most <= 2400 && !minutes && !seconds => value =>
                new(null, Math.Floor(value / 100) * 3600 + value % 100 * 60),
            _ when besideDate && most < 1 && !hours => value => new(null, Math.Round(value * 86400)),
            _ when hours || (besideDate && most <= 24 && !minutes && !seconds) => value =>
                new(null, (value - (least == 1 && most == 24 ? 1 : 0)) * 3600),
            _ => value => new(null, value * (minutes ? 60 : 1)),
        };
        return row => numbers.TryRead(row, out double? value) && value >= 0 ? read(value.Value) : null;

        static Stamp? Unix(double time) =>
            time < 1e11 ? StampText.Of(DateTime.UnixEpoch.AddSeconds(time), TimeSpan.Zero) : null;
    }

    [GeneratedRegex(
        @"time|\b(?:t|hours?|hr|minutes?|seconds?|start|begin|from|clock|unix|epoch|zeit|uhrzeit|stunde)\b"
    )]
    private static partial Regex TimeName();

    [GeneratedRegex(@"date|datum")]
    private static partial Regex DateName();

    [GeneratedRegex(
        @"\b(?:end|to|until|stop|bis|ende|duration|updated|modified|exported|created|travel|per|zone)\b|^interval$"
    )]
    private static partial Regex EndName();
}
