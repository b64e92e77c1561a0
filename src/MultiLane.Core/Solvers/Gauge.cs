namespace MultiLane;

/// <summary>A detector's cumulative count and time integral of density since it was last cleared, by lane.</summary>
internal sealed class Gauge(int laneCount)
{
    public double[] Passed { get; } = new double[laneCount];

    /// <summary>Density integrated over time: each passing vehicle adds one over its speed.</summary>
    public double[] DensityIntegral { get; } = new double[laneCount];

    public void Clear()
    {
        Array.Clear(Passed);
        Array.Clear(DensityIntegral);
    }

    public void CopyTo(Gauge other)
    {
        Passed.CopyTo(other.Passed, 0);
        DensityIntegral.CopyTo(other.DensityIntegral, 0);
    }
}
