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
    public static IEnumerable<CapacityGate> For(Road road, VehicleLane[] lanes, double time)
    {
        var active = road.Closures.Where(closure => closure.IsActiveAt(time));
        var starts = active.Select(closure => road.Along(closure.From)).Distinct();
        foreach (double start in starts.Where(start => start > 0 || road.IsRing))
        {
            foreach (var lane in lanes)
            {
                var rules = lane.ZoneAt(start).Rules;
                if (rules.IsOpen)
                {
                    double capacity = Math.Min(rules.Capacity, lane.Law.Capacity / lane.Spacing);
                    yield return new CapacityGate(lane, start > 0 ? start : road.Length, capacity);
                }
            }
        }
    }

    public void HoldBack()
    {
        if (permits >= 1)
        {
            return;
        }

        int next = lane.CountBehind(position) - 1;
        if (next >= 0)
        {
            // It stops a spacing short of what it yields to, so just before the gate.
            lane.Yields.Add((next, position + 0.99 * lane.Spacing));
        }
    }

    public void CountPassed(double step)
    {
        var (first, end) = lane.Passed(position);
        permits = Math.Min(permits + capacity * step - (end - first), Bunch);
    }
}
