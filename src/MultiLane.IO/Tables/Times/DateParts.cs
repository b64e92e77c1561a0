using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>Finds the columns that each hold a part of the date or of the time, by their names and ranges.</summary>
internal sealed partial class DateParts
{
    private const string Suffix = "(?: (?:record|of data|no|number))?$";

    private const int MinutesAQuarter = 15;

    private readonly Table table;

    /// <summary>The numbers of the first hour and quarter, where quarters of an hour stand for the minutes.</summary>
    private readonly (double Hour, double Quarter)? firstNumbers;

    public DateParts(Table table)
    {
        this.table = table;
        Year = Find(YearName(), 0, 9000);
        Month = Find(MonthName(), 1, 12) ?? Find(MonthOrMinuteName(), 1, 12) ?? Spelt("month");
        Day = Find(DayName(), 1, 31);
        Hour = Find(HourName(), 0, 24);
        int? takenByMonth = Year is null || Day is null ? null : Month;
        Minute = Find(MinuteName(), 0, 59) ?? Find(MonthOrMinuteName(), 0, 59, except: takenByMonth);
        if (
            Minute is null
            && Hour is { } hour
            && Find(QuarterName(), 0, 4) is { } quarter
            && Changes(quarter) > Changes(hour)
            && Numbers(quarter) is [var first, _, _, _]
        )
        {
            Minute = quarter;
            firstNumbers = (Numbers(hour) is [1, .., 24] ? 1 : 0, first);
        }
    }

    public int? Year { get; }
    public int? Month { get; }
    public int? Day { get; }
    public int? Hour { get; }
    public int? Minute { get; }

    /// <summary>The columns of year, month and day; or none, if one is missing.</summary>
    public int[] Date => (Year, Month, Day) is ({ } year, { } month, { } day) ? [year, month, day] : [];

    public Stamp? ReadDate(TableRow row)
    {
        string year = Digits(row, Year);
        string century = year.Length <= 2 ? $"{StampText.FullYear(year)}" : year;
        return StampText.Parse($"{century}-{Digits(row, Month)}-{Digits(row, Day)}");
    }

    public Stamp? ReadTime(TableRow row)
    {
        if (firstNumbers is not { } first)
        {
            return StampText.Parse($"{Digits(row, Hour)}:{Digits(row, Minute).PadLeft(2, '0')}");
        }

        double? hours = NumberText.Parse(row.Label(Hour), '.') - first.Hour;
        double? minutes = (NumberText.Parse(row.Label(Minute), '.') - first.Quarter) * MinutesAQuarter;
        return StampText.Parse(Invariant.Text($"{hours}:{minutes:00}"));
    }

    /// <summary>A cell's number as plain digits, since programs write whole numbers as 5.0 too.</summary>
    private static string Digits(TableRow row, int? column) =>
        NumberText.Parse(row.Label(column), '.') is { } number ? Table.Text(number) : row.Label(column);

    private double[] Numbers(int column) =>
        [.. table.Rows.Select(row => NumberText.Parse(row.Label(column), '.')).OfType<double>().Distinct().Order()];

    /// <summary>
    /// How often a column's value changes from row to row. A quarter of an hour changes more often than the hour does,
    /// and a quarter of a year less.
    /// </summary>
    private int Changes(int column) =>
        table.Rows.Zip(table.Rows.Skip(1)).Count(pair => pair.First.Label(column) != pair.Second.Label(column));

    private int? Spelt(string words) => Array.IndexOf(table.Words, words) is >= 0 and var column ? column : null;

    private int? Find(Regex name, int least, int most, int? except = null) =>
        table
            .Columns.Where(column => column != except && name.IsMatch(table.Words[column]))
            .Where(column => table.Mostly(column, cell => IsBetween(cell, least, most)))
            .Cast<int?>()
            .FirstOrDefault();

    private static bool IsBetween(object cell, int least, int most) =>
        NumberText.Parse(Table.Text(cell), '.') is { } number && number >= least && number <= most;

    [GeneratedRegex("^(?:year|yr|y|yy|yyyy|jahr|año|année)" + Suffix)]
    private static partial Regex YearName();

    [GeneratedRegex("^(?:month(?: of year)?|mon|mo|mth|monat|mes|mois)" + Suffix)]
    private static partial Regex MonthName();

    [GeneratedRegex("^mm?$")]
    private static partial Regex MonthOrMinuteName();

    [GeneratedRegex("^(?:day(?: of month)?|d|dd|dy|tag|dia|día|jour)" + Suffix)]
    private static partial Regex DayName();

    [GeneratedRegex("^(?:hour(?: of day)?|hr|h|hh|stunde|hora|heure)" + Suffix)]
    private static partial Regex HourName();

    [GeneratedRegex("^(?:minute|min|mi|mn|minuto)" + Suffix)]
    private static partial Regex MinuteName();

    [GeneratedRegex("^(?:quarter(?: hour)?|qtr|qh|viertel(?:stunde)?)" + Suffix)]
    private static partial Regex QuarterName();
}
