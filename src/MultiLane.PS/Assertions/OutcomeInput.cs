namespace MultiLane.PS;

/// <summary>Reads what an assertion checks from a Summary, a Result, a sweep's row or a closure window.</summary>
internal static class OutcomeInput
{
    private static readonly string[] SummaryProperties =
    [
        "VehiclesAtStart",
        "VehiclesEntered",
        "VehiclesExited",
        "VehiclesOnRoad",
        "DelayHours",
        "MaxDelayMinutes",
        "MaxQueueLength",
    ];

    public static Outcome Read(PSObject item)
    {
        if (item.AsClosureWindow() is { } window)
        {
            string? place = window.Search is { } work
                ? RoadText.Place(work.Lane, work.From, work.To, window.Units)
                : null;
            return Outcome.OfWindow(window, place);
        }

        var summary = (item.BaseObject as SimulationResult)?.Summary ?? item.As<SummaryRow>(SummaryProperties);
        if (summary is null)
        {
            throw PipelineRows.Unexpected(
                item,
                "a Summary, a Result, or rows of Invoke-SimulationSweep or Find-ClosureWindow"
            );
        }

        return Outcome.OfRun(summary, item.Properties["Case"]?.Value);
    }
}
