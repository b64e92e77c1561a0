namespace MultiLane;

/// <summary>
/// The road's end, an off-ramp or a detour, and the share of passing vehicles that it takes just now.
/// </summary>
internal sealed class Sink
{
    public RunningSum Left;

    public double Share { get; set; }

    /// <summary>
    /// The vehicles that have come to it since a detour's drivers last made up their minds, and when that was.
    /// </summary>
    public double Passed { get; set; }
    public double CountedSince { get; set; }

    public void CopyTo(Sink other)
    {
        other.Left = Left;
        other.Share = Share;
        other.Passed = Passed;
        other.CountedSince = CountedSince;
    }
}
