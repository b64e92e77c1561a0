namespace MultiLane.PS;

[Cmdlet(VerbsLifecycle.Assert, "QueueWithin"), OutputType(typeof(PSObject))]
public sealed class AssertQueueWithinCommand : AssertionCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public object MaxQueueLength { get; set; } = 0;

    private protected override IEnumerable<string> Failures(IReadOnlyList<PSObject> items)
    {
        foreach (var outcome in items.Select(Outcome.Of))
        {
            var (totals, unit) = (outcome.Totals, outcome.Units.LengthUnit);
            double limit = Check.NotNegative(
                nameof(MaxQueueLength),
                outcome.Units.Length(nameof(MaxQueueLength), MaxQueueLength)!.Value
            );
            string expected = $"Expected a queue of at most {Outcome.Amount(limit, unit)}{outcome.Subject}, but";
            string place = totals is { MaxQueueTime: { } time, MaxQueuePosition: { } tail }
                ? $" at {outcome.When(time)}, with its tail at position {Outcome.Amount(tail, unit)}"
                : "";
            if (!(totals.MaxQueueLength <= limit * (1 + 1e-9)))
            {
                yield return $"{expected} it was {Outcome.Amount(totals.MaxQueueLength, unit)} long{place}.";
            }
            else if (totals.QueueReachedEntry || (outcome.IsWindow && !totals.QueueCleared))
            {
                yield return $"{expected} its length is unknown: it {(totals.QueueReachedEntry ? "reached the road's entry" : "outlasts the data")}{place}.";
            }
        }
    }
}
