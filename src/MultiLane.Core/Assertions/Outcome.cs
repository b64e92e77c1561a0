namespace MultiLane;

/// <summary>
/// The figures that assertions check, of a run or a closure window. The subject says which, in words.
/// </summary>
internal sealed record Outcome(SummaryRow Totals, string Subject, bool IsWindow)
{
    public UnitSystem Units => Totals.Units;

    /// <summary>The demand ends before a window's queue does, so its figures are lower bounds.</summary>
    public bool OutlastsData => IsWindow && !Totals.QueueCleared;

    public static Outcome OfRun(SummaryRow summary, object? caseNumber)
    {
        if (caseNumber is not null)
        {
            return new(summary, $" in case {caseNumber}", IsWindow: false);
        }

        string subject = summary.Road?.Name is { } name ? $" on '{name}'" : "";
        return new(summary, subject, IsWindow: false);
    }

    /// <summary>The place is that of the work, in words, if it is known.</summary>
    public static Outcome OfWindow(ClosureWindow window, string? place)
    {
        string start = window.StartTime is DateTime clock
            ? TimeText.Clock(clock)
            : TimeText.Elapsed(window.Units, window.Time);
        string where = place is null ? "" : $" in {place}";
        var totals = new SummaryRow
        {
            DelayHours = window.AddedDelayHours,
            MaxDelayMinutes = window.MaxDelayMinutes,
            MaxQueueLength = window.MaxQueueLength,
            QueueCleared = window.QueueCleared,
            QueueReachedEntry = window.QueueReachedEntry,
            Units = window.Units,
        };
        return new(totals, $" for the work that starts at {start}{where}", IsWindow: true);
    }

    public static string Amount(double value, string unit) => Invariant.Text($"{value:G5} {unit}").TrimEnd();

    public string When(double time)
    {
        if (Totals.Road is { } road)
        {
            return TimeText.Moment(road, time);
        }

        return Totals.StartClock is { } start ? TimeText.Clock(start.AddSeconds(time)) : TimeText.Elapsed(Units, time);
    }
}
