namespace MultiLane.PS;

/// <summary>Fails if the delay is above a limit.</summary>
[Cmdlet(VerbsLifecycle.Assert, "DelayWithin"), OutputType(typeof(PSObject))]
public sealed class AssertDelayWithinCommand : AssertionCmdlet
{
    /// <summary>The most that one trip may lose.</summary>
    [Parameter(Position = 0)]
    public double MaxDelayMinutes { get; set; } = double.MaxValue;

    /// <summary>The most that all may lose together.</summary>
    [Parameter]
    public double MaxDelayHours { get; set; } = double.MaxValue;

    private protected override IEnumerable<string> Failures(IReadOnlyList<PSObject> items)
    {
        var assertion = new DelayAssertion(
            Given(nameof(MaxDelayMinutes), MaxDelayMinutes),
            Given(nameof(MaxDelayHours), MaxDelayHours)
        );
        return OutcomeInput.Read(items).SelectMany(assertion.Failures);
    }
}
