namespace MultiLane;

/// <summary>Finds the vehicles that drove past detectors, off-ramps and the road's end in the last move.</summary>
internal sealed class Crossings(RoadModel model, Ledger ledger)
{
    private readonly Road road = model.Road;
    private readonly Arrivals[] leaving = [.. model.Road.OffRamps.Select(_ => new Arrivals())];

    /// <summary>On a ring, a vehicle may have passed a place one lap on before it is brought round.</summary>
    private int Laps => road.IsRing ? 2 : 1;

    public void Record(VehicleLane lane, double step)
    {
        for (int i = 0; i < ledger.Gauges.Length; i++)
        {
            for (int lap = 0; lap < Laps; lap++)
            {
                Count(lane, ledger.Gauges[i], road.Along(road.Detectors[i].Position) + lap * road.Length, step);
            }
        }

        for (int ramp = 0; ramp < leaving.Length; ramp++)
        {
            LeaveByRamp(lane, ramp);
        }

        if (road.IsRing)
        {
            lane.WrapAround();
        }
        else
        {
            LeaveByExit(lane);
        }
    }

    private static void Count(VehicleLane lane, Gauge gauge, double position, double step)
    {
        var (first, end) = lane.Passed(position);
        for (int vehicle = first; vehicle < end; vehicle++)
        {
            gauge.Passed[lane.Index]++;
            gauge.Presence[lane.Index] += step / (lane.Position(vehicle) - lane.Previous[vehicle]);
        }

        if (first == end && IsStandingQueue(lane, first - 1, step))
        {
            gauge.Presence[lane.Index] += step / lane.Headway(first - 1);
        }
    }

    /// <summary>
    /// Whether the vehicle and its leader stand. A detector between them counts nobody, but the road is not empty.
    /// </summary>
    private static bool IsStandingQueue(VehicleLane lane, int vehicle, double step)
    {
        bool hasLeader = vehicle >= 0 && vehicle + 1 < lane.Count;
        if (!hasLeader)
        {
            return false;
        }

        bool isJammed = lane.Headway(vehicle) < 1.01 * lane.Spacing;
        bool stands = lane.Position(vehicle) - lane.Previous[vehicle] < 1e-4 * lane.Law.FreeSpeed * step;
        return isJammed && stands;
    }

    private void LeaveByRamp(VehicleLane lane, int ramp)
    {
        for (int lap = 0; lap < Laps; lap++)
        {
            var (first, end) = lane.Passed(road.Along(road.OffRamps[ramp].Position) + lap * road.Length);
            for (int vehicle = first; vehicle < end; vehicle++)
            {
                if (leaving[ramp].Take(ledger.OffRamps[ramp].Share) > 0)
                {
                    lane.Remove(vehicle);
                    ledger.OffRamps[ramp].Left.Add(1);
                }
            }
        }

        lane.CloseUp();
    }

    private void LeaveByExit(VehicleLane lane)
    {
        for (int vehicle = lane.Count - 1; vehicle >= 0 && lane.Position(vehicle) >= road.Length; vehicle--)
        {
            lane.ExitHeadway = model.Discharges || vehicle == 0 ? VehicleLane.Far : lane.Headway(vehicle - 1);
            lane.Remove(vehicle);
            ledger.Exit.Left.Add(1);
        }

        lane.CloseUp();
    }
}
