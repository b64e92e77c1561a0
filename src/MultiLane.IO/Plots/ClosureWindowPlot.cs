using System.Globalization;
using OxyPlot;

namespace MultiLane.IO;

/// <summary>One box for each start of the work: days down, hours across, coloured by the delay that it adds.</summary>
internal static class ClosureWindowPlot
{
    private const int MostDayLabels = 40;
    private const int MostBoxes = 6000;
    private const int HoursPerDay = 24;
    private const int DaysPerWeek = 7;
    private const int HoursPerTick = 3;
    private const int RowPixels = 34;

    /// <summary>A box leaves a gap to its neighbours: these are shares of a step across, and of a day down.</summary>
    private const double SideGap = 0.03;
    private const double HalfHeight = 0.46;

    /// <summary>From this share of the worst delay a box is dark, and its cross is white.</summary>
    private const double DarkShare = 0.45;

    /// <summary>Fewer than a chart would thin out.</summary>
    private const int CrossesPerSeries = 1000;

    public static bool CanDraw(List<ClosureWindow> windows) =>
        windows.Count is > 0 and <= MostBoxes && windows[0].Units.IsReal;

    public static Chart Draw(PlotInput input)
    {
        var windows = input.All<ClosureWindow>().OrderBy(window => window.Time).ToList();
        if (!CanDraw(windows))
        {
            throw PlotInput.Lacks(
                PlotKind.ClosureWindow,
                $"the rows of Find-ClosureWindow for a Metric or US road, at most {MostBoxes}"
            );
        }

        var firstDay = (windows[0].StartTime as DateTime?)?.Date;
        double[] hours = [.. windows.Select(window => StartHour(window, firstDay))];
        double step = StepHours(windows[0].Search, hours);
        double worst = Math.Max(windows.Max(window => window.AddedDelayHours), 1);
        int days = (int)(hours.Max() / HoursPerDay) + 1;
        var chart = new Chart(
            "Added delay by the start of the work",
            height: Math.Clamp(170 + RowPixels * days, 300, 1100)
        );
        chart.Model.Subtitle = windows.TrueForAll(window => window.Acceptable)
            ? "Every start is acceptable"
            : "Crosses mark the starts that are not acceptable";
        AddHourAxis(chart);
        string panel = AddDayAxis(chart, days, firstDay);
        chart.ColourScale("Delay (veh-h)", worst, highIsBad: true);
        var crosses = new List<Cross>();
        foreach (var (window, hour) in windows.Zip(hours))
        {
            double day = Math.Floor(hour / HoursPerDay);
            double from = hour % HoursPerDay;
            double to = Math.Min(from + step, HoursPerDay);
            double share = window.AddedDelayHours / worst;
            var low = new DataPoint(from + SideGap * step, day - HalfHeight);
            var high = new DataPoint(to - SideGap * step, day + HalfHeight);
            chart.Box(panel, low, high, Colours.Scale[Colours.Level(1 - share)]);
            if (!window.Acceptable)
            {
                crosses.Add(new(new((from + to) / 2, day), share > DarkShare ? OxyColors.White : Colours.Ink));
            }
        }

        DrawCrosses(chart, panel, crosses, step, days);
        return chart;
    }

    /// <summary>Hours from the first day's midnight, or from the start of an undated road.</summary>
    private static double StartHour(ClosureWindow window, DateTime? firstDay) =>
        window.StartTime is DateTime clock ? (clock - firstDay!.Value).TotalHours : window.Time / Seconds.PerHour;

    /// <summary>The search's step; for rows that have lost their search, their spacing, up to an hour.</summary>
    private static double StepHours(ClosureSearch? search, double[] hours)
    {
        if (search?.Step is { } step)
        {
            return Math.Min(step / Seconds.PerHour, HoursPerDay);
        }

        return Math.Min(Spacing.Usual(Spacing.Steps(hours)) ?? 1, 1);
    }

    private static void AddHourAxis(Chart chart)
    {
        var axis = chart.Bottom("Start (hour of the day)", 0, HoursPerDay);
        axis.MajorStep = HoursPerTick;
        axis.MinorStep = HoursPerTick;
        axis.LabelFormatter = hour => Invariant.Text($"{hour:00}:00");
    }

    private static string AddDayAxis(Chart chart, int days, DateTime? firstDay)
    {
        string panel = chart.Panel(0, 1, "", -0.5, days - 0.5);
        var axis = chart.Model.Axes[^1];

        // The first day is at the top.
        axis.StartPosition = 1;
        axis.EndPosition = 0;
        axis.MajorGridlineStyle = LineStyle.None;
        axis.MajorStep = days <= MostDayLabels ? 1 : DaysPerWeek;
        axis.MinorStep = axis.MajorStep;
        axis.LabelFormatter = day =>
            firstDay?.AddDays(day).ToString("ddd yyyy-MM-dd", CultureInfo.InvariantCulture)
            ?? Invariant.Text($"Day {day + 1}");
        return panel;
    }

    private static void DrawCrosses(Chart chart, string panel, List<Cross> crosses, double step, int days)
    {
        double fittingSize = Math.Min(10 * step, 250.0 / days);
        double size = Math.Clamp(fittingSize, min: 1.5, max: 6);
        foreach (var series in crosses.GroupBy(cross => cross.Colour).SelectMany(same => same.Chunk(CrossesPerSeries)))
        {
            chart.Dots(panel, null, series[0].Colour, series.Select(cross => cross.At), size, MarkerType.Cross);
        }
    }

    private sealed record Cross(DataPoint At, OxyColor Colour);
}
