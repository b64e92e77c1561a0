using System.Globalization;
using OxyPlot.Axes;

namespace MultiLane.IO;

/// <summary>
/// A chart's horizontal axis as time: clock times on a dated road, hours and minutes on another real one.
/// </summary>
internal sealed class TimeAxis
{
    private const double Minute = Seconds.PerMinute;
    private const double Hour = Seconds.PerHour;
    private const double Day = Seconds.PerDay;
    private const double Week = 7 * Day;

    private const int MostSteps = 9;

    /// <summary>
    /// The width of a tick's label, in pixels. Labels that name the day or the second are wider, so fewer fit.
    /// </summary>
    private const double NarrowLabel = 42;
    private const double WideLabel = 72;
    private const double Margins = 130;

    private static readonly double[] Steps =
    [
        1,
        5,
        10,
        30,
        Minute,
        2 * Minute,
        5 * Minute,
        10 * Minute,
        15 * Minute,
        30 * Minute,
        Hour,
        2 * Hour,
        3 * Hour,
        6 * Hour,
        12 * Hour,
        Day,
        2 * Day,
        3 * Day,
        Week,
        2 * Week,
        4 * Week,
        13 * Week,
        26 * Week,
        52 * Week,
    ];

    /// <summary>
    /// The offset from a time to the axis's coordinate, which counts from midnight to put the ticks on round clock
    /// times.
    /// </summary>
    private readonly double offset;
    private readonly LinearAxis axis;
    private readonly UnitSystem units;
    private readonly RoadClock? clock;
    private readonly double first;
    private readonly double span;
    private readonly string name;

    public TimeAxis(Chart chart, UnitSystem units, RoadClock? clock, double first, double last, string name = "Time")
    {
        this.units = units;
        this.clock = clock;
        this.first = first;
        this.name = name;
        span = last - first;
        offset = clock?.ToClock(first).TimeOfDay.TotalSeconds - first ?? 0;
        axis = chart.Bottom(name, X(first), X(last));
        chart.TimeAxis = this;
    }

    public double X(double time) => time + offset;

    /// <summary>Chooses the ticks, once the chart's width is known.</summary>
    public void FitTo(int width)
    {
        if (!units.IsReal)
        {
            return;
        }

        bool spansDays = span > Day;
        double room = (width - Margins) / (spansDays || span < 5 * Minute ? WideLabel : NarrowLabel);
        double mostSteps = Math.Min(room, MostSteps);
        double step = Steps.FirstOrDefault(step => span / step <= mostSteps, Steps[^1]);
        axis.MajorStep = step;
        axis.MinorStep = step;
        if (clock is not null)
        {
            // After the clocks go back, a day's tick lies an hour before its midnight.
            double intoDay = step >= Day ? 2 * Hour : 0;
            string format = ClockFormat(step, spansDays);
            axis.Title = Invariant.Text($"{name}, from {clock.ToClock(first):ddd d MMM yyyy}");
            axis.LabelFormatter = x =>
                clock.ToClock(x - offset + intoDay).ToString(format, CultureInfo.InvariantCulture);
        }
        else if (step < Minute)
        {
            axis.Title = Chart.Label(name, "h:min:s");
            axis.LabelFormatter = x => TimeText.Elapsed(units, x);
        }
        else
        {
            axis.Title = Chart.Label(name, "h:min");
            axis.LabelFormatter = x => TimeText.Elapsed(units, x)[..^":00".Length];
        }
    }

    private static string ClockFormat(double step, bool spansDays) =>
        step switch
        {
            >= Day => "ddd d MMM",
            _ when spansDays => "ddd HH:mm",
            < Minute => "HH:mm:ss",
            _ => "HH:mm",
        };
}
