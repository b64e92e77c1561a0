namespace MultiLane;

/// <summary>
/// The lanes, positions and times of a closure or speed limit, as the user gave them. Null means all lanes, the road's
/// end, or the run's.
/// </summary>
internal sealed record StretchOptions(
    IReadOnlyList<int>? Lane,
    double? From,
    double? To,
    Moment? StartTime = null,
    Moment? EndTime = null
);
