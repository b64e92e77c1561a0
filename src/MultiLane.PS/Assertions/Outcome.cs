namespace MultiLane.PS;

/// <summary>The figures that assertions check, from a Summary, a Result, a sweep's row or a closure window, with where and when in words.</summary>
internal sealed record Outcome(SummaryRow Totals, string Subject, bool IsWindow)
{
    public UnitSystem Units => Totals.Units;

    public static Outcome Of(PSObject item)
    {
        if (item.AsClosureWindow() is { } window)
        {
            string start = window.StartTime is DateTime clock
                ? TimeText.Clock(clock)
                : TimeText.Elapsed(window.Units, window.Time);
            var totals = new SummaryRow
            {
                DelayHours = window.AddedDelayHours,
                MaxDelayMinutes = window.MaxDelayMinutes,
                MaxQueueLength = window.MaxQueueLength,
                QueueCleared = window.QueueCleared,
                QueueReachedEntry = window.QueueReachedEntry,
                Units = window.Units,
            };
            return new(
                totals,
                $" for the work that starts at {start}{(window.Search is { } work ? $" in {RoadText.Place(work.Lane, work.From, work.To, window.Units)}" : "")}",
                IsWindow: true
            );
        }

        var summary = (item.BaseObject as SimulationResult)?.Summary
            ?? item.As<SummaryRow>(
                "VehiclesAtStart",
                "VehiclesEntered",
                "VehiclesExited",
                "VehiclesOnRoad",
                "DelayHours",
                "MaxDelayMinutes",
                "MaxQueueLength"
            )
            ?? throw PipelineRows.Unexpected(
                item,
                "a Summary, a Result, or rows of Invoke-SimulationSweep or Find-ClosureWindow"
            );
        return new(
            summary,
            item.Properties["Case"]?.Value is { } number ? $" in case {number}"
                : summary.Road?.Name is { } name ? $" on '{name}'"
                : "",
            IsWindow: false
        );
    }

    public static string Amount(double value, string unit) =>
        FormattableString.Invariant($"{value:G5} {unit}").TrimEnd();

    public string When(double time) =>
        Totals.Road is { } road ? TimeText.Moment(road, time)
        : Totals.StartClock is { } start ? TimeText.Clock(start.AddSeconds(time))
        : TimeText.Elapsed(Units, time);
}
