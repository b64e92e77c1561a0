namespace MultiLane;

/// <summary>One lane at one time in both models. The micro figures are over all runs.</summary>
public sealed record ComparisonRow : TimedRow
{
    public double Time { get; init; }
    public int Lane { get; init; }
    public double MacroDensity { get; init; }
    public double MicroDensity { get; init; }

    /// <summary>The sample deviation, from run to run, of the lane's mean density.</summary>
    public double MicroStdDev { get; init; }

    /// <summary>The mean over the road of |macro density − mean micro density|.</summary>
    public double L1Distance { get; init; }
    public int Runs { get; init; }
}
