using System.Globalization;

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

    /// <summary>Labels that name the day are wider, so fewer fit.</summary>
    private const int MostSteps = 9;
    private const int MostStepsOverDays = 7;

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
        Week,
        4 * Week,
        13 * Week,
        52 * Week,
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

        bool spansDays = last - first > Day;
        int mostSteps = spansDays ? MostStepsOverDays : MostSteps;
        double step = Steps.FirstOrDefault(step => (last - first) / step <= mostSteps, Steps[^1]);
        axis.MajorStep = step;
        axis.MinorStep = step;
        if (clock is not null)
        {
            string format = ClockFormat(step, spansDays);
            axis.Title = $"{name} (from {TimeText.Clock(clock.ToClock(first))})";
            axis.LabelFormatter = x => clock.ToClock(x - offset).ToString(format, CultureInfo.InvariantCulture);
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

    public double X(double time) => time + offset;

    private static string ClockFormat(double step, bool spansDays) =>
        step switch
        {
            >= Day => "ddd d MMM",
            _ when spansDays => "ddd HH:mm",
            < Minute => "HH:mm:ss",
            _ => "HH:mm",
        };
}
