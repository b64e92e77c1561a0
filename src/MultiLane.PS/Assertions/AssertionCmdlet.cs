namespace MultiLane.PS;

/// <summary>
/// The base of the Assert commands, for users' tests. It needs nothing of Pester's: a failure is a terminating error,
/// which fails a test in any version.
/// </summary>
public abstract class AssertionCmdlet : MultiLaneCmdlet
{
    private const int FailuresShown = 5;

    private readonly List<PSObject> inputs = [];

    private protected AssertionCmdlet() { }

    /// <summary>The results or rows to check.</summary>
    [Parameter(ValueFromPipeline = true)]
    public PSObject[]? InputObject { get; set; }

    /// <summary>A reason to add to the message of a failure.</summary>
    [Parameter]
    public string? Because { get; set; }

    /// <summary>Gives the input back if the check passes.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected abstract IEnumerable<string> Failures(IReadOnlyList<PSObject> items);

    private protected override void Process() => inputs.AddRange(InputObject?.Where(item => item is not null) ?? []);

    private protected override void End()
    {
        List<string> failures =
            inputs.Count == 0
                ? ["Expected something to check, but nothing came down the pipeline."]
                : [.. Failures(inputs)];
        if (failures.Count > 0)
        {
            var failure = new InvalidOperationException(Message(failures.ConvertAll(PlainText.Of)));
            ThrowTerminatingError(new(failure, "AssertionFailed", ErrorCategory.InvalidResult, null));
        }

        if (PassThru)
        {
            WriteObject(inputs, enumerateCollection: true);
        }
    }

    private string Message(List<string> failures)
    {
        string more = failures.Count > FailuresShown ? $"\n... and {failures.Count - FailuresShown} more." : "";
        string reason = Because is null ? "" : $"\nBecause {Because}";
        return string.Join("\n", failures.Take(FailuresShown)) + more + reason;
    }
}
