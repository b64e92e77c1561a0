namespace MultiLane.PS;

[Cmdlet(VerbsLifecycle.Assert, "DelayWithin"), OutputType(typeof(PSObject))]
public sealed class AssertDelayWithinCommand : AssertionCmdlet
{
    [Parameter(Position = 0)]
    public double MaxDelayMinutes { get; set; } = double.MaxValue;

    [Parameter]
    public double MaxDelayHours { get; set; } = double.MaxValue;

    private protected override IEnumerable<string> Failures(IReadOnlyList<PSObject> items)
    {
        if (!Has(nameof(MaxDelayMinutes)) && !Has(nameof(MaxDelayHours)))
        {
            throw InputException.Of(
                "LimitNeeded",
                $"There is no limit to check. Give -MaxDelayMinutes for the worst trip, or -MaxDelayHours for the total."
            );
        }

        foreach (var outcome in items.Select(Outcome.Of))
        {
            var totals = outcome.Totals;
            var (minutes, hours) = outcome.Units.IsReal ? ("min", "veh-h") : ("", "");
            string departure = totals.MaxDelayTime is { } time ? $" that departs at {outcome.When(time)}" : "";
            if (!(totals.MaxDelayMinutes <= MaxDelayMinutes))
            {
                yield return $"Expected no trip to lose more than {Outcome.Amount(MaxDelayMinutes, minutes)}{outcome.Subject}, but one{departure} loses {Outcome.Amount(totals.MaxDelayMinutes, minutes)}.";
            }

            if (!(totals.DelayHours <= MaxDelayHours))
            {
                yield return $"Expected a total delay of at most {Outcome.Amount(MaxDelayHours, hours)}{outcome.Subject}, but it is {Outcome.Amount(totals.DelayHours, hours)}{(departure.Length > 0 ? $", and worst for the trip{departure}" : "")}.";
            }

            if (outcome.IsWindow && !totals.QueueCleared)
            {
                yield return $"The delay{outcome.Subject} is unknown: its queue outlasts the data.";
            }
        }
    }
}
