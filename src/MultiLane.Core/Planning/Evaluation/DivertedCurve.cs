namespace MultiLane;

/// <summary>
/// The cumulative count of diverted vehicles: straight between its points, and level before and after them.
/// </summary>
internal sealed class DivertedCurve
{
    private const double MinutesInPeak = 15;

    /// <summary>Fewer vehicles than this in a quarter of an hour are the model's rounding.</summary>
    private const double Nobody = 0.5;

    private readonly List<double> times = [];
    private readonly List<double> counts = [];

    public static DivertedCurve Empty { get; } = new();

    public void Add(double time, double count)
    {
        bool prolongsLevel = counts is [.., var before, var last] && before == count && last == count;
        if (prolongsLevel)
        {
            times[^1] = time;
        }
        else if (times.Count == 0 || time > times[^1])
        {
            times.Add(time);
            counts.Add(count);
        }
    }

    public double At(double time)
    {
        int found = times.BinarySearch(time);
        int next = found >= 0 ? found : ~found;
        if (next == 0 || next == times.Count)
        {
            return next == 0 ? counts.FirstOrDefault() : counts[^1];
        }

        double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
        return counts[next - 1] + share * (counts[next] - counts[next - 1]);
    }

    public double Between(double start, double end) => Math.Max(At(end) - At(start), 0);

    /// <summary>The flow of the busiest quarter of an hour, in the road's units.</summary>
    public double PeakFlow(Road road)
    {
        double span = (road.Units.IsReal ? MinutesInPeak : 1) * road.Units.Minute;
        double most = times.Select(time => Between(time - span, time)).DefaultIfEmpty().Max();
        return most < Nobody ? 0 : most / span * road.Units.Hour / road.VehiclesPerDensity;
    }
}
