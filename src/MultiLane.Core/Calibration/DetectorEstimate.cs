namespace MultiLane;

/// <summary>One bin of one lane of a scored station: what was measured there, beside each estimate of it.</summary>
public sealed record DetectorEstimate : TimedRow
{
    /// <summary>When the bin starts, on the data's time scale.</summary>
    public double Time { get; init; }

    /// <summary>The name of the detector or station.</summary>
    public string Detector { get; init; } = "";

    /// <summary>The position along the road, in its length unit.</summary>
    public double Position { get; init; }

    /// <summary>The lane's number, counted from 1, the slow lane.</summary>
    public int Lane { get; init; }

    /// <summary>The length of the row's interval, in the unit of its time.</summary>
    public double Interval { get; init; }

    /// <summary>The station's own speed; null if it has none.</summary>
    public double? MeasuredSpeed { get; init; }

    /// <summary>The station's own flow; null if it has none.</summary>
    public double? MeasuredFlow { get; init; }

    /// <summary>The plain model's speed.</summary>
    public double? Speed { get; init; }

    /// <summary>The plain model's flow.</summary>
    public double? Flow { get; init; }

    /// <summary>The speed of the model corrected with the end stations.</summary>
    public double? CorrectedSpeed { get; init; }

    /// <summary>The flow of the model corrected with the end stations.</summary>
    public double? CorrectedFlow { get; init; }

    /// <summary>The speed by linear interpolation between the end stations.</summary>
    public double? BaselineSpeed { get; init; }

    /// <summary>The flow by linear interpolation between the end stations.</summary>
    public double? BaselineFlow { get; init; }

    /// <summary>The plain model's speed without lane changes.</summary>
    public double? IndependentSpeed { get; init; }

    /// <summary>The plain model's flow without lane changes.</summary>
    public double? IndependentFlow { get; init; }

    internal ReplayOrigin? Origin { get; init; }
}
