namespace MultiLane;

/// <summary>An off-ramp's capacity, with its default.</summary>
internal static class OffRampCapacity
{
    /// <summary>
    /// An off-ramp's capacity, in the road's flow unit. Each of the ramp's lanes carries what the road's slow lane
    /// does. A real road's ramp has one lane unless it is given more; a normalised road's has no limit unless it is
    /// given one.
    /// </summary>
    public static double CapacityOf(this Road road, OffRamp ramp)
    {
        double usualLanes = road.Units.IsReal ? 1 : double.PositiveInfinity;
        return ramp.Capacity ?? (ramp.LaneCount ?? usualLanes) * road.Lanes[0].Capacity;
    }
}
