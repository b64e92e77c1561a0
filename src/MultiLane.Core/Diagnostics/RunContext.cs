namespace MultiLane;

/// <summary>
/// The warning and progress callbacks and the cancellation token of long work. The callbacks run on the calling thread.
/// </summary>
internal sealed record RunContext(Action<Warning> Warn, Action<double> ReportProgress, CancellationToken Cancellation)
{
    public static RunContext Silent { get; } = new(_ => { }, _ => { }, CancellationToken.None);

    /// <summary>
    /// A context with only the cancellation token, for a part of the work that may run on another thread.
    /// </summary>
    public RunContext Quiet => Silent with { Cancellation = Cancellation };

    /// <summary>Gives each warning that is not null.</summary>
    public void WarnOf(params IEnumerable<Warning?> warnings)
    {
        foreach (var warning in warnings.OfType<Warning>())
        {
            Warn(warning);
        }
    }
}
