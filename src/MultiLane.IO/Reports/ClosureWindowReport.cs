using System.Globalization;
using static MultiLane.IO.Figures;

namespace MultiLane.IO;

/// <summary>The starts of a closure: the best, the chart of all, and a ranked list.</summary>
internal static class ClosureWindowReport
{
    private const int Listed = 12;

    public static void Write(Page page, List<ClosureWindow> windows)
    {
        var ranked = windows
            .OrderByDescending(window => window.Acceptable)
            .ThenByDescending(window => window.QueueCleared)
            .ThenBy(window => Math.Round(window.AddedDelayHours, 1))
            .ThenBy(window => window.Time)
            .ToList();
        var best = ranked[0];
        var units = best.Units;
        page.Lead(Work(best) + Verdict(best, windows));
        page.Headlines(
            (Hours(best.AddedDelayHours, units), "added delay at that start"),
            (Minutes(best.MaxDelayMinutes, units), "worst delay of a trip"),
            (Rounded(best.MaxQueueLength, units.LengthUnit), "longest queue"),
            (Hours(windows.Max(window => window.AddedDelayHours), units), "at the worst start")
        );
        page.Warnings(ClosureWindow.Warnings(windows));

        var input = PlotInput.Of(windows);
        if (ClosureWindowPlot.CanDraw(windows))
        {
            page.Figure(input, PlotKind.ClosureWindow);
        }

        page.Heading("The best starts");
        page.Table(
            ["Start", "End", "Added delay", "Worst delay", "Longest queue", "Cost", "Acceptable"],
            ranked.Take(Listed).Select(window => Cells(window, units))
        );
        if (best.Search is { } search)
        {
            page.Facts([
                ("Queue limit", search.MaxQueueLength is { } length ? Short(length, units.LengthUnit) : "none"),
                ("Delay limit", search.MaxDelayMinutes is { } delay ? Minutes(delay, units) : "none"),
                ("Each open lane", $"carries {Rounded(best.Capacity, units.FlowUnit)} past the work"),
                ("Value of time", $"{Short(search.ValueOfTime)} for a vehicle-hour"),
            ]);
        }

        if (input.Road?.Demand?.EndTime is not null)
        {
            page.Figure(input, PlotKind.Demand);
        }
    }

    private static string Work(ClosureWindow window)
    {
        if (window.Search is not { } search)
        {
            return "";
        }

        var units = window.Units;
        string place = RoadText.Place(search.Lane, search.From, search.To, units);
        string duration = Rounded(search.WorkDuration / units.Hour, units.IsReal ? "h" : "");
        return $"The work closes {place} for {duration}. ";
    }

    private static string Verdict(ClosureWindow best, List<ClosureWindow> windows)
    {
        int acceptable = windows.Count(window => window.Acceptable);
        string start = When(best.StartTime, best.Units);
        return acceptable > 0
            ? $"{acceptable} of {windows.Count} possible starts are acceptable. The earliest of the best is {start}."
            : $"None of the {windows.Count} possible starts is acceptable. The least bad is {start}.";
    }

    private static string[] Cells(ClosureWindow window, UnitSystem units) =>
        [
            When(window.StartTime, units),
            When(window.EndTime, units),
            Hours(window.AddedDelayHours, units),
            Minutes(window.MaxDelayMinutes, units),
            Rounded(window.MaxQueueLength, units.LengthUnit),
            Rounded(window.Cost),
            window.Acceptable ? "yes" : "no",
        ];

    private static string When(object time, UnitSystem units) =>
        time is DateTime clock
            ? clock.ToString("ddd yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
            : TimeText.Elapsed(units, Convert.ToDouble(time, CultureInfo.InvariantCulture));
}
