using System.Runtime.InteropServices;

namespace MultiLane;

/// <summary>
/// The vehicles that have passed a place by each time: straight lines through points, and on from the ends.
/// </summary>
internal sealed class CountCurve
{
    private readonly List<double> times = [];
    private readonly List<double> counts = [];
    private readonly List<double> rates = [];

    public IReadOnlyList<double> Times => times;
    public IReadOnlyList<double> Rates => rates;

    /// <summary>From the time on, vehicles pass at the rate. The count is 0 at the first time.</summary>
    public void Add(double time, double rate)
    {
        if (rates.Count == 0 || rate != rates[^1])
        {
            counts.Add(rates.Count == 0 ? 0 : At(time));
            times.Add(time);
            rates.Add(rate);
        }
    }

    public double At(double time)
    {
        int found = CollectionsMarshal.AsSpan(times).BinarySearch(time);
        int piece = found >= 0 ? found : Math.Max(~found - 1, 0);
        return counts[piece] + rates[piece] * (time - times[piece]);
    }

    /// <summary>When the vehicle that follows a number of others passes.</summary>
    public double TimeOfNextAfter(double count)
    {
        int piece = 0;
        while (piece + 1 < counts.Count && counts[piece + 1] <= count + 1e-9)
        {
            piece++;
        }

        return rates[piece] == 0 ? times[piece] : times[piece] + (count - counts[piece]) / rates[piece];
    }
}
