namespace MultiLane;

/// <summary>
/// A way out (the road's end, an off-ramp or a detour), with its cumulative count and the share of passing vehicles
/// that it takes just now.
/// </summary>
internal sealed class Sink
{
    public RunningSum Left;

    /// <summary>
    /// The cumulative counts of those who left and who diverted, when <see cref="ThroughShare"/> last changed.
    /// </summary>
    private (double Left, double Diverted) settled;

    public double Share { get; set; }

    /// <summary>The capacity, in vehicles a unit of time. Any more who want to leave hold up all behind them.</summary>
    public double Limit { get; set; } = double.PositiveInfinity;

    /// <summary>
    /// The vehicles that have come to it since a detour's drivers last made up their minds, and when that was.
    /// </summary>
    public double Passed { get; set; }
    public double CountedSince { get; set; }

    /// <summary>
    /// The share of a detour's traffic that is bound past the bottleneck ahead. The others would have left by an exit
    /// before that. They only leave sooner, so they use none of the detour's capacity and lose no time.
    /// </summary>
    public double ThroughShare { get; private set; } = 1;

    /// <summary>The cumulative count of vehicles that left by a detour and were bound past the bottleneck.</summary>
    public double Diverted => settled.Diverted + (Left.Value - settled.Left) * ThroughShare;

    /// <summary>The present or the last time in which a detour takes everybody; null before the first.</summary>
    public ForcedDetour? Forced { get; set; }

    /// <summary>
    /// The highest flow that can arrive at a row of exits, in vehicles a unit of time. Vehicles keep their order (first
    /// in, first out), so an exit with the share β and the limit C lets C/β come to it.
    /// </summary>
    [MethodImpl(Inline)]
    public static double MostArriving(Sink[] exits)
    {
        double most = double.PositiveInfinity;
        double staying = 1;
        foreach (var exit in exits)
        {
            double leaving = staying * exit.Share;
            most = leaving > 0 ? Fast.Min(most, exit.Limit / leaving) : most;
            staying -= leaving;
        }

        return most;
    }

    public bool IsForcedAt(double time) => Forced is { } forced && forced.Start <= time && time < forced.End;

    public void SetThroughShare(double share)
    {
        if (share != ThroughShare)
        {
            settled = (Left.Value, Diverted);
            ThroughShare = share;
        }
    }

    public void CopyTo(Sink other)
    {
        other.Left = Left;
        other.Share = Share;
        other.Limit = Limit;
        other.Passed = Passed;
        other.CountedSince = CountedSince;
        other.Forced = Forced;
        other.ThroughShare = ThroughShare;
        other.settled = settled;
    }
}
