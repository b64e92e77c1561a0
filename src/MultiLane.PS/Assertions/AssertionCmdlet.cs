namespace MultiLane.PS;

/// <summary>A check for users' tests. It needs nothing of Pester's: a failure is a terminating error, which fails a test in any version.</summary>
public abstract class AssertionCmdlet : MultiLaneCmdlet
{
    private const int FailuresShown = 5;

    private readonly List<PSObject> inputs = [];

    private protected AssertionCmdlet() { }

    [Parameter(ValueFromPipeline = true)]
    public PSObject[]? InputObject { get; set; }

    [Parameter]
    public string? Because { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected abstract IEnumerable<string> Failures(IReadOnlyList<PSObject> items);

    private protected override void Process() => inputs.AddRange(InputObject?.Where(item => item is not null) ?? []);

    private protected override void End()
    {
        var failures =
            inputs.Count == 0
                ? ["Expected something to check, but nothing came down the pipeline."]
                : Failures(inputs).ToList();
        if (failures.Count > 0)
        {
            string more = failures.Count > FailuresShown ? $"\n... and {failures.Count - FailuresShown} more." : "",
                reason = Because is null ? "" : $"\nBecause {Because}";
            ThrowTerminatingError(
                new(
                    new InvalidOperationException(string.Join("\n", failures.Take(FailuresShown)) + more + reason),
                    "AssertionFailed",
                    ErrorCategory.InvalidResult,
                    null
                )
            );
        }

        WriteObject(PassThru ? inputs : [], enumerateCollection: true);
    }
}
