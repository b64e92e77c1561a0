namespace MultiLane;

/// <summary>How well one lane of one station was predicted. Figures without a prefix are the plain model's.</summary>
public sealed record DetectorScore : Row
{
    public string Detector { get; init; } = "";
    public double Position { get; init; }
    public int Lane { get; init; }
    public double? SpeedRmse { get; init; }
    public double? FlowRmse { get; init; }

    /// <summary>The share of hours whose flow has a GEH statistic below 5.</summary>
    public double? GehShare { get; init; }

    /// <summary>The lane's share of the station's vehicles.</summary>
    public double? LaneShare { get; init; }
    public double? MeasuredLaneShare { get; init; }
    public double? BaselineSpeedRmse { get; init; }
    public double? BaselineFlowRmse { get; init; }
    public double? CorrectedSpeedRmse { get; init; }
    public double? CorrectedFlowRmse { get; init; }
    public double? CorrectedGehShare { get; init; }
    public double? CorrectedLaneShare { get; init; }
    public double? IndependentSpeedRmse { get; init; }
    public double? IndependentFlowRmse { get; init; }
    public int PointCount { get; init; }

    /// <summary>The ν of the replay, which training may have changed.</summary>
    public double LaneChangeRate { get; init; }

    internal IReadOnlyList<DetectorEstimate> Series { get; init; } = [];
}
