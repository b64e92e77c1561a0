namespace MultiLane;

/// <summary>
/// A space-time window of a run: from a first to a last time, and from an upstream to a downstream position.
/// </summary>
internal sealed record Extent(double First, double Last, double From, double To);
