namespace MultiLane;

/// <summary>The rows that a comparison with detector data gives.</summary>
public enum DetectorComparisonOutput
{
    /// <summary>One row for each station and lane.</summary>
    Score,

    /// <summary>One row for each station, lane and bin.</summary>
    Series,
}
