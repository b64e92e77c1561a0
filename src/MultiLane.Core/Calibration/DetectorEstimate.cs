namespace MultiLane;

/// <summary>One bin of one lane of a scored station: what was measured there, beside each estimate of it.</summary>
public sealed record DetectorEstimate : TimedRow
{
    public double Time { get; init; }
    public string Detector { get; init; } = "";
    public double Position { get; init; }
    public int Lane { get; init; }
    public double Interval { get; init; }
    public double? MeasuredSpeed { get; init; }
    public double? MeasuredFlow { get; init; }

    /// <summary>The plain model.</summary>
    public double? Speed { get; init; }
    public double? Flow { get; init; }

    /// <summary>The model corrected with the end stations.</summary>
    public double? CorrectedSpeed { get; init; }
    public double? CorrectedFlow { get; init; }

    /// <summary>Linear interpolation between the end stations.</summary>
    public double? BaselineSpeed { get; init; }
    public double? BaselineFlow { get; init; }

    /// <summary>The plain model without lane changes.</summary>
    public double? IndependentSpeed { get; init; }
    public double? IndependentFlow { get; init; }
}
