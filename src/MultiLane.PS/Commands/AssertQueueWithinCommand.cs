namespace MultiLane.PS;

/// <summary>Fails if a queue is longer than a limit.</summary>
[Cmdlet(VerbsLifecycle.Assert, "QueueWithin"), OutputType(typeof(PSObject))]
public sealed class AssertQueueWithinCommand : AssertionCmdlet
{
    /// <summary>The longest queue that passes.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object MaxQueueLength { get; set; } = 0;

    private protected override IEnumerable<string> Failures(IReadOnlyList<PSObject> items) =>
        OutcomeInput.Read(items).SelectMany(outcome => QueueAssertion.Failures(outcome, Limit(outcome.Units)));

    private double Limit(UnitSystem units)
    {
        Warn(TypoCheck.OfQueueLimit(Arguments.Unwrap(MaxQueueLength)!, units));
        return units.Length(nameof(MaxQueueLength), MaxQueueLength)!.Value;
    }
}
