namespace MultiLane.IO;

/// <summary>Reads a column of plain numbers as times. Their range and the column's name say what they count.</summary>
internal sealed class NumericTimes
{
    /// <summary>
    /// The lowest values taken for Unix time, in seconds and in milliseconds. Both are in 1973. As seconds, the second
    /// would be in the year 5138.
    /// </summary>
    private const double LeastUnixSeconds = 1e8;
    private const double LeastUnixMilliseconds = 1e11;

    /// <summary>A spreadsheet's day numbers from 1954 to 2119.</summary>
    private const double FirstDayNumber = 20000;
    private const double LastDayNumber = 80000;

    /// <summary>The value past which a number is no time in any unit.</summary>
    private const double MostValue = 1e15;

    private readonly NumberColumn numbers;
    private readonly Meaning meaning;
    private readonly double firstNumber;
    private readonly double step;

    public NumericTimes(Table table, int column, bool besideDate, bool hasDateName, bool marksAreKnown)
    {
        numbers = new(table, column);
        double[] values = [.. table.Rows.Select(Number).OfType<double>().Distinct().Order()];
        if (values.Length == 0)
        {
            // The first cell that is no number is refused, with its line.
            table.Rows.ForEach(row => numbers.Read(row));
            throw table.NoColumn("dates or times", "TimeColumn", []);
        }

        meaning = FindMeaning(values, table.Words[column].Split(' '), besideDate, hasDateName);
        if (meaning == Meaning.HourEnding && marksAreKnown)
        {
            meaning = Meaning.Hours;
        }

        bool numbersWholeDay =
            values[0] is 0 or 1
            && values[^1] - values[0] + 1 == values.Length
            && HourColumns.IntervalsInDay.Contains(values.Length);
        if (besideDate && numbersWholeDay && meaning is Meaning.Seconds or Meaning.ClockDigits)
        {
            meaning = Meaning.NumberedInterval;
            firstNumber = values[0];
            step = Seconds.PerDay / values.Length;
        }
    }

    /// <summary>What the numbers of a time column count.</summary>
    private enum Meaning
    {
        UnixMilliseconds,
        UnixSeconds,
        DayNumber,

        /// <summary>Hours and minutes as digits: 730 is half past seven.</summary>
        ClockDigits,
        FractionOfDay,

        /// <summary>1 to 24, each the hour that ends then.</summary>
        HourEnding,
        NumberedInterval,
        Hours,
        Minutes,
        Seconds,
    }

    public Stamp? Read(TableRow row)
    {
        if (Number(row) is not (>= 0 and < MostValue and var value))
        {
            return null;
        }

        return meaning switch
        {
            Meaning.UnixMilliseconds => Unix(value / 1000),
            Meaning.UnixSeconds => Unix(value),
            Meaning.DayNumber => StampText.Of(DateTime.FromOADate(0).AddSeconds(DaysInSeconds(value)), null),
            Meaning.ClockDigits => Undated(Math.Floor(value / 100) * Seconds.PerHour + value % 100 * Seconds.PerMinute),
            Meaning.FractionOfDay => Undated(DaysInSeconds(value)),
            Meaning.HourEnding => Undated((value - 1) * Seconds.PerHour),
            Meaning.NumberedInterval => Undated((value - firstNumber) * step),
            Meaning.Hours => Undated(value * Seconds.PerHour),
            Meaning.Minutes => Undated(value * Seconds.PerMinute),
            _ => Undated(value),
        };
    }

    /// <summary>
    /// Infers what the numbers count, from their distinct values in rising order and the column's name.
    /// </summary>
    private static Meaning FindMeaning(double[] values, string[] words, bool besideDate, bool hasDateName)
    {
        double least = values[0];
        double most = values[^1];
        double median = values[values.Length / 2];
        if (median > LeastUnixSeconds)
        {
            return median > LeastUnixMilliseconds ? Meaning.UnixMilliseconds : Meaning.UnixSeconds;
        }

        bool saysHours = words.Intersect(["hour", "hours", "hr", "h", "hh", "hora", "heure", "stunde"]).Any();
        bool saysMinutes = words.Intersect(["minute", "minutes", "min"]).Any();
        bool saysSeconds = words.Intersect(["second", "seconds", "sec", "s"]).Any();
        bool fitsDayNumbers = least > FirstDayNumber && most < LastDayNumber;
        bool hasFractionalSteps = Spacing.Steps(values).Any(step => step < 1);
        if (fitsDayNumbers && !saysSeconds && (hasFractionalSteps || hasDateName))
        {
            return Meaning.DayNumber;
        }

        bool mayBeClock = besideDate && !saysMinutes && !saysSeconds;
        if (mayBeClock && most is > 99 and <= 2400)
        {
            return Meaning.ClockDigits;
        }

        if (besideDate && most < 1 && !saysHours)
        {
            return Meaning.FractionOfDay;
        }

        if (saysHours || (mayBeClock && most <= 24))
        {
            return least == 1 && most == 24 ? Meaning.HourEnding : Meaning.Hours;
        }

        return saysMinutes ? Meaning.Minutes : Meaning.Seconds;
    }

    private static double DaysInSeconds(double days) => Math.Round(days * Seconds.PerDay);

    private static Stamp Undated(double seconds) => new(null, seconds);

    private static Stamp? Unix(double seconds) =>
        seconds < LeastUnixMilliseconds ? StampText.Of(DateTime.UnixEpoch.AddSeconds(seconds), TimeSpan.Zero) : null;

    private double? Number(TableRow row) => numbers.TryRead(row, out double? value) ? value : null;
}
