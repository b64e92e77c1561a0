namespace MultiLane;

/// <summary>
/// Tests the second condition of the paper's global equilibrium: that no vehicle meets the criteria for a lane change.
/// </summary>
internal static class MicroEquilibrium
{
    /// <summary>
    /// The share of the free speed within which two evenly spaced lanes count as equally fast, and keep their vehicles
    /// side by side.
    /// </summary>
    private const double SameSpeed = 1e-6;

    public static bool WouldChangeLane(MicroSolver solver, int index)
    {
        var lane = solver.Lanes[index];
        var neighbours = solver.Lanes.Where(other => Math.Abs(other.Index - index) == 1);
        return neighbours.Any(other =>
            Enumerable.Range(0, lane.Count).Any(vehicle => WouldEnter(lane, vehicle, other, solver.Model.Road))
        );
    }

    private static bool WouldEnter(VehicleLane lane, int vehicle, VehicleLane other, Road road)
    {
        double position = lane.Position(vehicle);
        var (leader, follower) = other.Around(position, other.CountBehind(position));
        double speed = lane.Speed(vehicle);
        double ahead = leader - position;
        double behind = position - follower;
        var zone = other.ZoneAt(position);

        double whole = ahead + behind;
        bool isSafe = Math.Min(ahead, behind) > other.CriticalGap;

        // Where the lanes slide past each other, the vehicle will come to the best place in the gap.
        double slide = Math.Abs(other.SpeedAt(zone, follower, whole) - speed);
        if (other.Count > 0 && slide > SameSpeed * lane.Law.FreeSpeed)
        {
            behind = other.CriticalGap;
            ahead = whole - behind;
            isSafe = ahead > other.CriticalGap;
        }

        if (road.MicroIncentive == MicroIncentive.LaneSpeed)
        {
            var own = lane.ZoneAt(position);
            var seen = Surroundings.At(lane, own, position, road);
            ahead = seen.HeadwayEntered(other, joined: 0, road.SafeDensity);
            speed = lane.SpeedAt(own, position, seen.HeadwayLeft(lane, gone: 0));
        }

        double there = other.SpeedAt(zone, position, ahead) * zone.IncentiveScale;
        double here = speed * lane.ZoneAt(position).IncentiveScale;
        return zone.Rules.IsOpen && isSafe && there > here + LaneChanger.Negligible;
    }
}
