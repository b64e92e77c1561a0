namespace MultiLane;

/// <summary>
/// Holds a lane beside a closure to its capacity. The speed law alone does so along many headways,
/// but vehicles would squeeze past a short closure.
/// </summary>
internal sealed class CapacityGate(VehicleLane lane, double position, double capacity)
{
    /// <summary>Vehicles that may pass in a bunch, so that traffic below the capacity never notices the gate.</summary>
    private const double Bunch = 3;

    private double permits = Bunch;

    /// <summary>A gate in every open lane, wherever a closure begins.</summary>
    public static IEnumerable<CapacityGate> For(Road road, VehicleLane[] lanes, double time) =>
        from position in road
            .Closures.Where(closure => closure.IsActiveAt(time))
            .Select(closure => road.Along(closure.From))
            .Distinct()
        from lane in lanes
        let rules = lane.ZoneAt(position).Rules
        where rules.IsOpen && (position > 0 || road.IsRing)
        select new CapacityGate(
            lane,
            position > 0 ? position : road.Length,
            Math.Min(rules.Capacity, lane.Law.Capacity / lane.Spacing)
        );

    public void HoldBack()
    {
        if (permits < 1 && lane.CountBehind(position) - 1 is >= 0 and var next)
        {
            lane.Yields.Add((next, position + 0.99 * lane.Spacing));
        }
    }

    public void CountPassed(double step)
    {
        var (first, end) = lane.Passed(position);
        permits = Math.Min(permits + capacity * step - (end - first), Bunch);
    }
}
