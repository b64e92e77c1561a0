using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Plots a schedule's shifts as bars on their days. One that passes midnight goes on in the next row.
/// </summary>
internal static class SchedulePlot
{
    /// <summary>The longest demand, in days, that is shown whole, with the days that have no work.</summary>
    private const int MostIdleDays = 14;
    private const int MostDaysOfShift = 400;

    private static readonly OxyColor Closed = OxyColor.Parse("#A9CFE8");

    public static DayGridPicture Draw(PlotInput input)
    {
        var schedules = PlannerResults.Of<WindowResult>(
            input,
            PlotKind.ClosureSchedule,
            "the rows of Find-ClosureSchedule",
            result => result.IsSchedule
        );
        var grids = schedules.ConvertAll(schedule => Boxes(schedule, showsIdleDays: !input.Range.HasTimes));
        return schedules is [var only]
            ? Keyed(grids) with
            {
                Subtitle = Describe(only, grids[0]),
            }
            : Keyed([
                .. grids.Select(
                    (grid, i) => grid with { Heading = $"{Alternatives.Letter(i)}. {Describe(schedules[i], grid)}" }
                ),
            ]);
    }

    public static DayGridPicture Of(WindowResult schedule) => Keyed([Boxes(schedule, showsIdleDays: true)]);

    public static DayGridPicture Of(IEnumerable<(Instant Start, Instant End, Verdict Verdict)> shifts) =>
        Keyed([Boxes([.. shifts], alsoShown: [])]);

    private static DayGridPicture Keyed(List<DayGrid> grids)
    {
        bool hasBroken = grids.Exists(grid => grid.Boxes.Any(box => box.Fill == Colours.Alarm));
        KeyEntry[] key = [new("Lanes closed", Closed), new("Closed, and a limit is broken", Colours.Alarm)];
        return new("When the lanes are closed", "", grids) { Key = hasBroken ? key : [] };
    }

    private static string Describe(WindowResult schedule, DayGrid grid) =>
        Chart.Sentences(
            $"{Amounts.Counted(schedule.Rows.Count, "shift")} in {WorkText.Place(schedule.Rows[0])}",
            GridDay.Period(grid.Days)
        );

    private static DayGrid Boxes(WindowResult schedule, bool showsIdleDays)
    {
        var shifts = schedule.Rows.Select(row =>
            (Instant.OfRow(row.StartTime, row.Units), Instant.OfRow(row.EndTime, row.Units), schedule.VerdictOn(row))
        );
        var project = schedule.Call?.Project;
        bool showsAll = showsIdleDays && project?.Duration <= MostIdleDays * Seconds.PerDay;
        Instant[] span = showsAll ? [Instant.On(project!.Road, 0), Instant.On(project.Road, project.Duration - 1)] : [];
        return Boxes([.. shifts], span);
    }

    private static DayGrid Boxes(List<(Instant Start, Instant End, Verdict Verdict)> shifts, Instant[] alsoShown)
    {
        var boxes = shifts
            .SelectMany(shift => Bars(GridDay.ClockOf(shift.Start), GridDay.ClockOf(shift.End), shift.Verdict))
            .ToList();
        var clocks = boxes.Select(box => box.Start).Concat(alsoShown.Select(GridDay.ClockOf));
        return new(GridDay.Spanning(clocks, GridDay.StyleOf(shifts[0].Start)), boxes);
    }

    /// <summary>A shift's bars, one a day. Each says when the shift starts or ends, if that is on its day.</summary>
    private static IEnumerable<DayBox> Bars(DateTime start, DateTime end, Verdict verdict)
    {
        var fill = verdict == Verdict.Broken ? Colours.Alarm : Closed;
        string opens = Invariant.Text($"{start:HH:mm}");
        string closes = end.TimeOfDay == TimeSpan.Zero ? "24:00" : Invariant.Text($"{end:HH:mm}");
        var from = start;
        do
        {
            var midnight = from.Date.AddDays(1);
            string label = (from == start, end <= midnight) switch
            {
                (true, true) => $"{opens} to {closes}",
                (true, false) => $"from {opens}",
                (false, true) => $"to {closes}",
                _ => "",
            };
            double hours = Math.Max(((end < midnight ? end : midnight) - from).TotalHours, 0);
            string edge = from == start ? opens : closes;
            yield return new(from, hours, fill, label) { ShortLabel = label.Length == 0 ? "" : edge };
            from = midnight;
        } while (from < end && (from - start).Days < MostDaysOfShift);
    }
}
