using System.Globalization;
using OxyPlot;

namespace MultiLane.IO;

/// <summary>One box for each start of the work: days down, hours across, coloured by the delay that it adds.</summary>
internal static class ClosureWindowPlot
{
    private const int MostDayLabels = 40,
        MostBoxes = 6000;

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
        double[] hours =
        [
            .. windows.Select(window =>
                window.StartTime is DateTime clock ? (clock - firstDay!.Value).TotalHours : window.Time / 3600
            ),
        ];
        double step = Math.Min(
                windows[0].Search?.Step / 3600 ?? Math.Min(Spacing.Usual(Spacing.Steps(hours)) ?? 1, 1),
                24
            ),
            worst = Math.Max(windows.Max(window => window.AddedDelayHours), 1);
        int days = (int)(hours.Max() / 24) + 1;
        var chart = new Chart("Added delay by the start of the work", Math.Clamp(170 + 34 * days, 300, 1100));
        chart.Model.Subtitle = windows.TrueForAll(window => window.Acceptable)
            ? "Every start is acceptable"
            : "Crosses mark the starts that are not acceptable";
        var across = chart.Bottom("Start (hour of the day)", 0, 24);
        (across.MajorStep, across.MinorStep, across.LabelFormatter) = (3, 3, hour =>
            FormattableString.Invariant($"{hour:00}:00")
        );
        string panel = chart.Panel(0, 1, "", -0.5, days - 0.5);
        var down = chart.Model.Axes[^1];
        (down.StartPosition, down.EndPosition, down.MajorGridlineStyle) = (1, 0, LineStyle.None);
        down.MajorStep = down.MinorStep = days <= MostDayLabels ? 1 : 7;
        down.LabelFormatter = day =>
            firstDay?.AddDays(day).ToString("ddd yyyy-MM-dd", CultureInfo.InvariantCulture)
            ?? FormattableString.Invariant($"Day {day + 1}");
        chart.ColourScale("Delay (veh-h)", worst, highIsBad: true);
        var marks = new List<(DataPoint At, bool OnDark)>();
        foreach (var (window, hour) in windows.Zip(hours))
        {
            double day = Math.Floor(hour / 24),
                from = hour % 24,
                to = Math.Min(from + step, 24),
                share = window.AddedDelayHours / worst;
            chart.Box(
                panel,
                new(from + 0.03 * step, day - 0.46),
                new(to - 0.03 * step, day + 0.46),
                Colours.Scale[Colours.Level(1 - share)]
            );
            marks.AddRange(window.Acceptable ? [] : [(new DataPoint((from + to) / 2, day), share > 0.45)]);
        }

        foreach (var group in marks.GroupBy(mark => mark.OnDark).SelectMany(shade => shade.Chunk(1000)))
        {
            chart.Dots(
                panel,
                null,
                group[0].OnDark ? OxyColors.White : Colours.Ink,
                group.Select(mark => mark.At),
                Math.Clamp(Math.Min(10 * step, 250.0 / days), 1.5, 6),
                MarkerType.Cross
            );
        }

        return chart;
    }
}
