namespace MultiLane;

/// <summary>The hourly, daily and monthly traffic factors, as the user gives them.</summary>
/// <param name="HourShares">24 for every day, 48 for a weekday and a weekend day, or 168 from Monday.</param>
/// <param name="DayFactors">2 for a weekday and a weekend day, or 7 from Monday.</param>
/// <param name="MonthFactors">12 from January; null if the months are alike.</param>
internal sealed record TrafficFactors(double[] HourShares, double[] DayFactors, double[]? MonthFactors)
{
    private const int Months = 12;

    /// <summary>
    /// The most by which a day's hourly shares may miss a sum of 1. Rounded to three decimals, 24 may be off by 0.012.
    /// </summary>
    private const double ShareTolerance = 0.02;

    /// <summary>
    /// The most by which the factors' mean may miss 1. Published factors come from different sets of stations.
    /// </summary>
    private const double FactorTolerance = 0.05;

    /// <summary>The largest scaling that only undoes rounding, and needs no warning.</summary>
    private const double Rounding = 0.002;

    /// <summary>Day factor × hour share for each hour of the week, scaled so that the mean day adds up to 1.</summary>
    public double[] WeekShares(Action<Warning> warn)
    {
        double[][] shares = SharesOfDays(warn);
        double[] factors = FactorsOfDays(warn);
        return [.. factors.SelectMany((factor, day) => shares[day].Select(share => factor * share))];
    }

    public double[] FactorsOfMonths()
    {
        if (MonthFactors is null)
        {
            return [.. Enumerable.Repeat(1.0, Months)];
        }

        CheckValues("MonthFactor", MonthFactors, [Months], "12, from January");
        CheckMean("MonthFactor", MonthFactors, "month's daily traffic");
        return MonthFactors;
    }

    private static void CheckValues(string parameter, double[] values, int[] counts, string wanted)
    {
        if (!counts.Contains(values.Length))
        {
            throw Check.Refuse(parameter, $"a list of {values.Length}", wanted);
        }

        foreach (double value in values)
        {
            Check.NotNegative(parameter, value);
        }
    }

    private static double CheckMean(string parameter, double[] factors, string part)
    {
        double mean = factors.Average();
        if (Math.Abs(mean - 1) > FactorTolerance)
        {
            throw Check.Refuse(
                parameter,
                Invariant.Text($"a list whose mean is {mean:G4}"),
                $"each {part} over the AADT, such as 1.07, so that the mean is 1"
            );
        }

        return mean;
    }

    private static double[] ScaleToOne(double[] shares, int day, Action<Warning> warn)
    {
        int first = day * Week.HoursADay + 1;
        int last = (day + 1) * Week.HoursADay;
        double sum = shares.Sum();
        if (Math.Abs(sum - 1) > ShareTolerance)
        {
            throw Check.Refuse(
                "HourShare",
                Invariant.Text($"a list whose values {first} to {last} add up to {sum:G4}"),
                "shares of a day that add up to 1, such as 0.07 for 7%"
            );
        }

        if (Math.Abs(sum - 1) > Rounding)
        {
            warn(CountWarnings.HourSharesScaled(first, last, sum));
        }

        return Array.ConvertAll(shares, share => share / sum);
    }

    /// <summary>One item for each day from Monday, out of one for all, two for weekday and weekend, or seven.</summary>
    private static T[] EachDay<T>(T[] items) =>
        items.Length == Week.Days
            ? items
            : [.. Enumerable.Range(0, Week.Days).Select(day => day < Week.Weekdays ? items[0] : items[^1])];

    private double[][] SharesOfDays(Action<Warning> warn)
    {
        CheckValues(
            "HourShare",
            HourShares,
            [Week.HoursADay, 2 * Week.HoursADay, Week.Hours],
            "24 from midnight; 48 for a weekday and then a weekend day; or 168 from Monday"
        );
        var days = HourShares.Chunk(Week.HoursADay).Select((shares, day) => ScaleToOne(shares, day, warn));
        return EachDay(days.ToArray());
    }

    private double[] FactorsOfDays(Action<Warning> warn)
    {
        CheckValues("DayFactor", DayFactors, [2, Week.Days], "2, for a weekday and a weekend day; or 7, from Monday");
        double[] factors = EachDay(DayFactors);
        double mean = CheckMean("DayFactor", factors, "day's traffic");
        if (Math.Abs(mean - 1) > Rounding)
        {
            warn(CountWarnings.DayFactorsScaled(mean));
        }

        bool endsAreLightest = Math.Max(factors[0], factors[^1]) < factors[1..^1].Min();
        if (endsAreLightest)
        {
            warn(CountWarnings.WeekMayStartOnSunday());
        }

        return Array.ConvertAll(factors, factor => factor / mean);
    }
}
