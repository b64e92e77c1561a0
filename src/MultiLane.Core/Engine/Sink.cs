namespace MultiLane;

/// <summary>The exit or an off-ramp, and the share of passing vehicles that it takes.</summary>
internal sealed class Sink(double share)
{
    public RunningSum Left;

    public double Share { get; } = share;
}
