namespace MultiLane;

/// <summary>
/// Where lanes end or begin and there was no room to merge beforehand, as at a dead end or just past an exit, a vehicle
/// crosses into whichever lane goes on and has the best gap.
/// </summary>
internal sealed class Crossover(Road road, VehicleLane[] lanes, double coolDown, Action<LaneChange> changed)
{
    /// <summary>A vehicle within this many capacity headways of its leader takes a lane that opens.</summary>
    private const double Crowded = 1.2;

    /// <summary>Asks the nearest lane that goes on for room, for each vehicle that stands at a wall.</summary>
    public void AskForRoom(MicroLayout layout)
    {
        foreach (var mark in layout.Landmarks)
        {
            double place = mark.Place == 0 ? road.Length : mark.Place;
            for (int lane = 0; lane < lanes.Length && mark.Kind == LandmarkKind.Crossover; lane++)
            {
                bool stands = lanes[lane].CountBehind(place) > lanes[lane].CountBehind(place - road.Sliver / 2);
                if (
                    stands
                    && layout.IsWall(mark.Index, lane)
                    && NearestOpen(layout.Segments[mark.Index], lane) is { } target
                )
                {
                    Courtesy.Ask(target, place);
                }
            }
        }
    }

    /// <summary>Deals with the vehicles of one lane that reached the segment's start in the last move.</summary>
    public void Pass(VehicleLane lane, MicroLayout layout, int segment, double place, double time)
    {
        bool isWall = layout.IsWall(segment, lane.Index);
        int vehicle = lane.CountBehind(isWall ? place - road.Sliver / 2 : place);
        bool hasReached = vehicle < lane.Count && lane.Previous[vehicle] < place;
        bool hasRested = hasReached && lane.HasRested(vehicle, time, coolDown);
        bool wantsOut = hasRested && (isWall || IsCrowded(lane, vehicle));
        if (wantsOut && BestLane(layout, segment, place, isWall) is { } target)
        {
            int id = lane.Id(vehicle);
            lane.Remove(vehicle);
            lane.CloseUp();
            target.Insert([new(place, id, time)]);

            // As if it had just driven in, for the landmarks that follow.
            target.Previous[target.CountBehind(place)] = Math.BitDecrement(place);
            changed(new(time, id, road.IsRing ? place % road.Length : place, lane.Index, target.Index));
        }

        if (isWall)
        {
            lane.StopBefore(place, road.Sliver / 4);
        }
    }

    private static bool IsCrowded(VehicleLane lane, int vehicle) =>
        lane.Headway(vehicle) < Crowded * lane.ZoneAt(lane.Position(vehicle)).CapacityHeadway;

    private static bool IsKeptForRamp(VehicleLane lane, double place)
    {
        foreach (double ramp in lane.KeptForRamps)
        {
            if (Math.Abs(ramp - place) < 2 * lane.Spacing)
            {
                return true;
            }
        }

        return false;
    }

    private VehicleLane? NearestOpen(Segment segment, int from)
    {
        VehicleLane? nearest = null;
        foreach (var lane in lanes)
        {
            bool isNearer = nearest is null || Math.Abs(lane.Index - from) < Math.Abs(nearest.Index - from);
            nearest = segment.Lanes[lane.Index].IsOpen && isNearer ? lane : nearest;
        }

        return nearest;
    }

    /// <summary>
    /// A vehicle that could stay in its lane takes only one that opens here, and only with room to spare.
    /// </summary>
    private VehicleLane? BestLane(MicroLayout layout, int segment, double place, bool mustLeave)
    {
        VehicleLane? best = null;
        double bestGap = 0;
        foreach (var lane in lanes)
        {
            bool isOpen = mustLeave
                ? layout.Segments[segment].Lanes[lane.Index].IsOpen
                : layout.Opens(segment, lane.Index);
            bool isHeld = layout.GateAt(segment, lane.Index)?.Permits < 1 || IsKeptForRamp(lane, place);
            var (leader, follower) = lane.Around(place, lane.CountBehind(place));
            double gap = Math.Min(leader - place, place - follower);
            double needed = mustLeave ? lane.SafeGap : Math.Max(lane.ZoneAt(place).CapacityHeadway, lane.SafeGap);
            if (isOpen && !isHeld && gap > Math.Max(needed, bestGap))
            {
                best = lane;
                bestGap = gap;
            }
        }

        return best;
    }
}
