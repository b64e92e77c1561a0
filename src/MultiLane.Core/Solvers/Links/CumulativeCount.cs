namespace MultiLane;

/// <summary>The vehicles that have passed a place by each time (Newell, 1993): straight between its points.</summary>
internal sealed class CumulativeCount
{
    private const double Rounding = 1e-9;

    private Point[] points = new Point[8];
    private int count;

    public void Clear() => count = 0;

    /// <summary>From the time on, vehicles pass at the rate.</summary>
    [MethodImpl(Inline)]
    public void Continue(double time, double rate)
    {
        ref var last = ref points[count - 1];
        if (rate != last.Rate)
        {
            Add(time, last.Vehicles + last.Rate * (time - last.Time), rate);
        }
    }

    /// <summary>Counts some vehicles as passing at once.</summary>
    public void Jump(double time, double vehicles) => Add(time, At(time) + vehicles, points[count - 1].Rate);

    public void Add(double time, double vehicles, double rate)
    {
        if (count == points.Length)
        {
            Array.Resize(ref points, 2 * count);
        }

        points[count++] = new(time, vehicles, rate);
    }

    /// <summary>Minus infinity before the first point.</summary>
    [MethodImpl(Hot)]
    public double At(double time)
    {
        int low = -1;
        int high = count;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = points[middle].Time <= time ? (middle, high) : (low, middle);
        }

        return low < 0 ? double.NegativeInfinity : points[low].Vehicles + points[low].Rate * (time - points[low].Time);
    }

    /// <summary>The first time at which so many have passed; infinite if the last rate never gets there.</summary>
    [MethodImpl(Hot)]
    public double TimeOf(double vehicles)
    {
        int low = -1;
        int high = count;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = points[middle].Vehicles < vehicles - Rounding ? (middle, high) : (low, middle);
        }

        if (low < 0)
        {
            return double.NegativeInfinity;
        }

        double time = points[low].Time + (vehicles - points[low].Vehicles) / points[low].Rate;
        return high < count ? Fast.Min(time, points[high].Time) : time;
    }

    private readonly record struct Point(double Time, double Vehicles, double Rate);
}
