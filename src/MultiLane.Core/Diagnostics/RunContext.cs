namespace MultiLane;

/// <summary>How long work talks to its caller. The callbacks run on the calling thread.</summary>
internal sealed record RunContext(Action<Warning> Warn, Action<double> ReportProgress, CancellationToken Cancellation)
{
    public static RunContext Silent { get; } = new(_ => { }, _ => { }, CancellationToken.None);

    /// <summary>For a part of the work that may run on another thread.</summary>
    public RunContext Quiet => Silent with { Cancellation = Cancellation };

    /// <summary>Passes over those that are null.</summary>
    public void WarnOf(params IEnumerable<Warning?> warnings)
    {
        foreach (var warning in warnings.OfType<Warning>())
        {
            Warn(warning);
        }
    }
}
