namespace MultiLane;

/// <summary>
/// Whether a place has broken down: a queue has formed at it, and it passes only its discharge until that is gone.
/// </summary>
internal sealed class Bottleneck
{
    public bool IsBrokenDown { get; set; }
}
