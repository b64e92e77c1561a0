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
        page.Headlines([
            (Hours(best.AddedDelayHours, units), "added delay at that start"),
            (Minutes(best.MaxDelayMinutes, units), "worst delay of a trip"),
            (Rounded(best.MaxQueueLength, units.LengthUnit), "longest queue on the road"),
            .. QueueHeadlines.Total(best.MaxTotalQueueLength, best.MaxQueueLength, units),
            .. QueueHeadlines.Ramps(best.MaxRampWaitMinutes, best.MaxRampQueueLength, units),
            (Hours(windows.Max(window => window.AddedDelayHours), units), "added delay at the worst start"),
        ]);
        page.Warnings(ClosureWindow.Warnings(windows));

        var input = PlotInput.Of(windows);
        if (ClosureWindowPlot.CanDraw(windows))
        {
            page.Figure(input, PlotKind.ClosureWindow);
        }

        page.Heading("The best starts");
        bool hasRamps = windows.Exists(window => window.MaxRampWaitMinutes is not null);
        var columns = Columns(units, hasRamps, hasDetours: windows.Exists(window => window.DetourHours > 0));
        page.Table(
            [.. columns.Select(column => column.Heading)],
            ranked
                .Take(Listed)
                .Select(window => (columns.Select(column => column.Text(window)).ToArray(), WhyNot(window)))
        );
        WriteObjections(page, windows);
        if (best.Search is { } search)
        {
            page.Facts([
                ("Queue limit", search.Terms.MaxQueueLength is { } length ? Short(length, units.LengthUnit) : "none"),
                ("Delay limit", search.Terms.MaxDelayMinutes is { } delay ? Minutes(delay, units) : "none"),
                ("Each open lane", Carries(best)),
                ("Value of time", ValueOfTime(search.Terms)),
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

    private static string Carries(ClosureWindow window)
    {
        var units = window.Units;
        string speed = window.Speed is { } limit ? $" at {Rounded(limit, units.SpeedUnit)}" : "";
        return $"carries {Rounded(window.Capacity, units.FlowUnit)} past the work{speed}"
            + RoadText.Discharge(window.QueueDischarge, units);
    }

    private static string ValueOfTime(PlanningTerms terms) =>
        terms.TruckValueOfTime is { } truck
            ? $"{Short(terms.ValueOfTime)} for a car's hour, and {Short(truck)} for a truck's"
            : $"{Short(terms.ValueOfTime)} for a vehicle-hour";

    private static string Verdict(ClosureWindow best, List<ClosureWindow> windows)
    {
        int acceptable = windows.Count(window => window.Acceptable);
        string start = When(best.StartTime, best.Units);
        return acceptable > 0
            ? $"{acceptable} of {windows.Count} possible starts are acceptable. The earliest of the best is {start}."
            : $"None of the {windows.Count} possible starts is acceptable. The least bad is {start}.";
    }

    private static Column[] Columns(UnitSystem units, bool hasRamps, bool hasDetours)
    {
        Column[] diverted = [new("Diverted", window => Rounded(window.VehiclesDiverted, "veh"))];
        Column[] ramps =
        [
            new("Ramp wait", window => Minutes(window.MaxRampWaitMinutes ?? 0, units)),
            new("Ramp queue", window => Rounded(window.MaxRampQueueLength, units.LengthUnit)),
        ];
        return
        [
            new("Start", window => When(window.StartTime, units)),
            new("End", window => When(window.EndTime, units)),
            new("Added delay", window => Hours(window.AddedDelayHours, units)),
            new("Worst delay", window => Minutes(window.MaxDelayMinutes, units)),
            new("Longest queue", window => Rounded(window.MaxQueueLength, units.LengthUnit)),
            .. hasRamps ? ramps : [],
            .. hasDetours ? diverted : [],
            new("Cost", window => Rounded(window.Cost)),
            new("Acceptable", window => window.Acceptable ? "yes" : "no"),
        ];
    }

    private static string WhyNot(ClosureWindow window) =>
        Objections(window).Any() ? $"Not acceptable: {string.Join("; ", Objections(window))}." : "";

    /// <summary>The list of the best starts seldom reaches those that fail, so their reasons are counted.</summary>
    private static void WriteObjections(Page page, List<ClosureWindow> windows)
    {
        var counts = windows.SelectMany(Objections).GroupBy(objection => objection).ToList();
        if (counts.Count > 0)
        {
            var reasons = counts.Select(same => $"{same.Key} ({same.Count()} of {windows.Count})");
            page.Paragraph($"Why starts are not acceptable: {string.Join("; ", reasons)}.");
        }
    }

    /// <summary>Rows that have lost their search have lost its limits, so they can give only some reasons.</summary>
    private static IEnumerable<string> Objections(ClosureWindow window)
    {
        double? longest = window.Search?.Terms.MaxQueueLength;
        double? mostMinutes = window.Search?.Terms.MaxDelayMinutes;
        (bool Holds, string Text)[] objections =
        [
            (!window.QueueCleared, "queue does not clear"),
            (window.QueueReachedEntry, "queue reaches the entry"),
            (window.MaxQueueLength > longest, "queue too long"),
            (window.MaxRampQueueLength > longest, "ramp queue too long"),
            (window.MaxRampWaitMinutes > mostMinutes, "ramp wait too long"),
            (window.MaxDelayMinutes > mostMinutes, "delay too long"),
        ];
        return window.Acceptable ? [] : objections.Where(one => one.Holds).Select(one => one.Text);
    }

    private static string When(object time, UnitSystem units) =>
        time is DateTime clock
            ? clock.ToString("ddd yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)
            : TimeText.Elapsed(units, Convert.ToDouble(time, CultureInfo.InvariantCulture));

    private sealed record Column(string Heading, Func<ClosureWindow, string> Text);
}
