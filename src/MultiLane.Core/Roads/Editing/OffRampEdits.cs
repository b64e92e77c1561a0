namespace MultiLane;

/// <summary>Checks and sets an off-ramp's lanes and capacity.</summary>
internal static class OffRampEdits
{
    /// <summary>
    /// Sets the lanes and capacity of the off-ramp that was added last. Null leaves a figure to its default.
    /// </summary>
    public static Road WithOffRampSize(this Road road, int? laneCount, double? capacity)
    {
        var sized = road.OffRamps[^1] with
        {
            LaneCount = laneCount is { } lanes ? Check.Between("LaneCount", lanes, 1, Limits.Lanes) : null,
            Capacity = capacity is { } flow ? Check.Positive("Capacity", flow) : null,
        };
        return road with { OffRamps = [.. road.OffRamps.SkipLast(1), sized] };
    }
}
