namespace MultiLane;

/// <summary>Where and when, as the user gave it. Null means all lanes, the road's end, or the run's.</summary>
internal sealed record StretchOptions(
    IReadOnlyList<int>? Lane,
    double? From,
    double? To,
    Moment? StartTime = null,
    Moment? EndTime = null
);
