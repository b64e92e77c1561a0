namespace MultiLane;

/// <summary>
/// Whether a place has broken down: a queue has formed at it, and it passes only its discharge until that is gone.
/// </summary>
internal sealed class Bottleneck
{
    public bool IsBrokenDown { get; set; }

    /// <summary>How long more than its capacity has been offered, while it has not yet broken down.</summary>
    public double OverloadedFor { get; set; }
}
