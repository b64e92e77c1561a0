namespace MultiLane;

public enum DetectorComparisonOutput
{
    /// <summary>One row for each station and lane.</summary>
    Score,

    /// <summary>One row for each station, lane and bin.</summary>
    Series,
}
