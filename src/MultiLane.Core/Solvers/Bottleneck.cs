namespace MultiLane;

/// <summary>
/// The breakdown state of one bottleneck. Once a queue has formed there, it passes only its queue discharge flow until
/// the queue is gone.
/// </summary>
internal sealed class Bottleneck
{
    public bool IsBrokenDown { get; set; }

    /// <summary>
    /// The time for which demand has exceeded capacity without a breakdown yet, in the solvers' unit.
    /// </summary>
    public double OverloadedFor { get; set; }
}
