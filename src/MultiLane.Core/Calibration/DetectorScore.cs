namespace MultiLane;

/// <summary>How well one lane of one station was predicted. Figures without a prefix are the plain model's.</summary>
public sealed record DetectorScore : Row
{
    /// <summary>The name of the detector or station.</summary>
    public string Detector { get; init; } = "";

    /// <summary>The position along the road, in its length unit.</summary>
    public double Position { get; init; }

    /// <summary>The lane's number, counted from 1, the slow lane.</summary>
    public int Lane { get; init; }

    /// <summary>The root-mean-square error in speed.</summary>
    public double? SpeedRmse { get; init; }

    /// <summary>The root-mean-square error in flow.</summary>
    public double? FlowRmse { get; init; }

    /// <summary>The share of hours whose flow has a GEH statistic below 5.</summary>
    public double? GehShare { get; init; }

    /// <summary>The lane's share of the station's vehicles.</summary>
    public double? LaneShare { get; init; }

    /// <summary><see cref="LaneShare"/> as the station counted it.</summary>
    public double? MeasuredLaneShare { get; init; }

    /// <summary>The root-mean-square error in speed of interpolation between the ends.</summary>
    public double? BaselineSpeedRmse { get; init; }

    /// <summary>The root-mean-square error in flow of interpolation between the ends.</summary>
    public double? BaselineFlowRmse { get; init; }

    /// <summary>The corrected estimate's root-mean-square error in speed.</summary>
    public double? CorrectedSpeedRmse { get; init; }

    /// <summary>The corrected estimate's root-mean-square error in flow.</summary>
    public double? CorrectedFlowRmse { get; init; }

    /// <summary><see cref="GehShare"/> for the corrected estimate.</summary>
    public double? CorrectedGehShare { get; init; }

    /// <summary><see cref="LaneShare"/> for the corrected estimate.</summary>
    public double? CorrectedLaneShare { get; init; }

    /// <summary>The root-mean-square error in speed without lane changes.</summary>
    public double? IndependentSpeedRmse { get; init; }

    /// <summary>The root-mean-square error in flow without lane changes.</summary>
    public double? IndependentFlowRmse { get; init; }

    /// <summary>The number of bins whose speeds were scored.</summary>
    public int PointCount { get; init; }

    /// <summary>The lane-change rate ν of the replay, which training may have changed.</summary>
    public double LaneChangeRate { get; init; }

    internal IReadOnlyList<DetectorEstimate> Series { get; init; } = [];
}
