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

    public static IEnumerable<Outcome> Read(IReadOnlyList<PSObject> items)
    {
        var text = new PipedText(items);
        return items.Select(item => Read(item, text));
    }

    private static Outcome Read(PSObject item, PipedText text)
    {
        // A Result, also one that has been through a job or Export-Clixml.
        if (item.HasAll("Settings") && item.Properties["Summary"]?.Value is { } totals)
        {
            var ramps = Arguments.Items(item.Properties["Ramp"]?.Value).OfType<object>().Select(AsRamp);
            return OfRow(PSObject.AsPSObject(totals), text) with { Ramps = [.. ramps.OfType<RampRow>()] };
        }

        return OfRow(item, text);

        RampRow? AsRamp(object row) => PSObject.AsPSObject(row).As<RampRow>(text, "Position", "MaxWaitMinutes");
    }

    private static Outcome OfRow(PSObject row, PipedText text)
    {
        bool tellsOfEnd = row.HasAll("QueueCleared");
        if (row.AsClosureWindow(text) is { } window)
        {
            string? place =
                window.Lane.Count > 0 ? RoadText.Place(window.Lane, window.From, window.To, window.Units) : null;
            return Outcome.OfWindow(window, place) with { TellsOfEnd = tellsOfEnd };
        }

        if (row.As<SummaryRow>(text, SummaryProperties) is not { } summary)
        {
            throw PipelineRows.Unexpected(
                row,
                "a Summary, a Result, or rows of Invoke-SimulationSweep or Find-ClosureWindow"
            );
        }

        return Outcome.OfRun(summary, row.Properties["Case"]?.Value) with
        {
            TellsOfEnd = tellsOfEnd,
        };
    }
}
