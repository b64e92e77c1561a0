namespace MultiLane.IO;

/// <summary>Chooses round tick positions for a scale that OxyPlot does not draw.</summary>
internal static class Ticks
{
    /// <summary>The tolerance that keeps a tick that only rounding puts beyond a bound.</summary>
    private const double Slack = 1e-9;

    private static readonly int[] Multiples = [1, 2, 5, 10];

    /// <summary>
    /// The least of 1, 2 or 5 times a power of ten that cuts the length into no more than so many parts.
    /// </summary>
    public static double Step(double length, int mostParts)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(length / mostParts)));
        return power * Multiples.First(multiple => length / (multiple * power) <= mostParts + Slack);
    }

    /// <summary>The ticks in order from the start, which may be the higher end.</summary>
    public static IEnumerable<double> Between(double start, double end, double step) =>
        start <= end ? Rising(start, end, step) : Rising(end, start, step).Reverse();

    private static IEnumerable<double> Rising(double start, double end, double step)
    {
        for (double index = Math.Ceiling(start / step - Slack); index <= end / step + Slack; index++)
        {
            // Adding zero turns -0, which prints with its sign, into 0.
            yield return index * step + 0.0;
        }
    }
}
