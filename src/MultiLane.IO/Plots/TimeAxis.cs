using System.Globalization;

namespace MultiLane.IO;

/// <summary>A chart's horizontal axis as time: clock times on a dated road, hours and minutes on another real one.</summary>
internal sealed class TimeAxis
{
    private const double Day = 86400;
    private static readonly double[] Steps =
    [
        1,
        5,
        10,
        30,
        60,
        120,
        300,
        600,
        900,
        1800,
        3600,
        7200,
        10800,
        21600,
        43200,
        Day,
        2 * Day,
        7 * Day,
        28 * Day,
        91 * Day,
        364 * Day,
    ];

    /// <summary>Counting from midnight puts the ticks on round clock times.</summary>
    private readonly double offset;

    public TimeAxis(Chart chart, UnitSystem units, RoadClock? clock, double first, double last, string name = "Time")
    {
        offset = clock?.ToClock(0).TimeOfDay.TotalSeconds ?? 0;
        var axis = chart.Bottom(name, X(first), X(last));
        if (!units.IsReal)
        {
            return;
        }

        bool days = last - first > Day;
        double step =
            axis.MajorStep =
            axis.MinorStep =
                Steps.FirstOrDefault(step => (last - first) / step <= (days ? 7 : 9), Steps[^1]);
        string format =
            step >= Day ? "ddd d MMM"
            : days ? "ddd HH:mm"
            : step < 60 ? "HH:mm:ss"
            : "HH:mm";
        axis.Title = clock is not null
            ? $"{name} (from {TimeText.Clock(clock.ToClock(first))})"
            : Chart.Label(name, step < 60 ? "h:min:s" : "h:min");
        axis.LabelFormatter = x =>
            clock?.ToClock(x - offset).ToString(format, CultureInfo.InvariantCulture)
            ?? (step < 60 ? TimeText.Elapsed(units, x) : TimeText.Elapsed(units, x)[..^3]);
    }

    public double X(double time) => time + offset;
}
