namespace MultiLane;

/// <summary>
/// The stretch over which a driver judges the lanes under <see cref="MicroIncentive.LaneSpeed"/>. On a ring it may
/// reach below 0 or past the length.
/// </summary>
internal readonly record struct Surroundings(double From, double To)
{
    /// <summary>
    /// The part of the driver that counts in each lane. Both are judged halfway through the change, so the way back is
    /// never a gain too, and nobody hops.
    /// </summary>
    private const double Halfway = 0.5;

    /// <summary>
    /// The stretch that reaches √(s·L) to either side of a position: as vehicles grow in number it holds more of them,
    /// and less of the road. It ends where the road changes.
    /// </summary>
    public static Surroundings At(VehicleLane lane, Zone zone, double position, Road road)
    {
        double reach = Math.Min(Math.Sqrt(lane.Spacing * road.Length), road.Length / 2);
        bool isEndless = road.IsRing && zone.Segment.To - zone.Segment.From >= road.Length;
        return isEndless
            ? new(position - reach, position + reach)
            : new(Math.Max(position - reach, zone.Segment.From), Math.Min(position + reach, zone.Segment.To));
    }

    /// <summary>
    /// The mean headway of the driver's own lane, from which some have gone since its arrays were set.
    /// </summary>
    public double HeadwayLeft(VehicleLane lane, int gone) => Headway(Vehicles(lane) - gone - Halfway);

    /// <summary>
    /// The mean headway of another lane, which some have joined; 0 if the driver would fill it past μ.
    /// </summary>
    public double HeadwayEntered(VehicleLane lane, int joined, double mu)
    {
        double vehicles = Vehicles(lane) + joined;
        bool wouldOverfill = (vehicles + 1) * lane.Spacing > mu * (To - From);
        return wouldOverfill ? 0 : Headway(vehicles + Halfway);
    }

    /// <summary>How many of the vehicles, which are listed from the front, are here.</summary>
    public int Count(List<IncomingVehicle> vehicles, double? lap)
    {
        int inside = Ahead(vehicles, From) - Ahead(vehicles, To);
        if (lap is not { } length)
        {
            return inside;
        }

        int inLapBefore = Ahead(vehicles, From + length);
        int inLapAfter = vehicles.Count - Ahead(vehicles, To - length);
        return inside + inLapBefore + inLapAfter;
    }

    private double Headway(double vehicles) =>
        vehicles > 0 ? Math.Min((To - From) / vehicles, VehicleLane.UnboundedHeadway) : VehicleLane.UnboundedHeadway;

    private double Vehicles(VehicleLane lane) => VehiclesUpTo(lane, To) - VehiclesUpTo(lane, From);

    /// <summary>The integral of the paper's density, in which each vehicle is spread over its headway.</summary>
    private static double VehiclesUpTo(VehicleLane lane, double position)
    {
        double laps = lane.Lap is { } length ? Math.Floor(position / length) : 0;
        position -= laps * (lane.Lap ?? 0);
        int behind = lane.CountBehind(position);
        var (leader, follower) = lane.Around(position, behind);
        return laps * lane.Count + behind + (position - follower) / (leader - follower);
    }

    private static int Ahead(List<IncomingVehicle> vehicles, double position)
    {
        int low = 0;
        int high = vehicles.Count;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (vehicles[middle].Position > position)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}
