namespace MultiLane;

/// <summary>Finds the vehicles that drove past detectors, off-ramps and the road's end in the last move.</summary>
internal sealed class Crossings(RoadModel model, Ledger ledger)
{
    private readonly Road road = model.Road;
    private readonly Arrivals[] leaving = [.. model.Road.OffRamps.Select(_ => new Arrivals())];

    public void Record(VehicleLane lane, double step)
    {
        for (int i = 0; i < ledger.Gauges.Length; i++)
        {
            for (int lap = 0; lap < (road.IsRing ? 2 : 1); lap++)
            {
                var (first, end) = lane.Passed(road.Along(road.Detectors[i].Position) + lap * road.Length);
                for (int vehicle = first; vehicle < end; vehicle++)
                {
                    ledger.Gauges[i].Passed[lane.Index]++;
                    ledger.Gauges[i].Presence[lane.Index] += step / (lane.Position(vehicle) - lane.Previous[vehicle]);
                }

                ledger.Gauges[i].Presence[lane.Index] +=
                    first == end && IsStandingQueue(lane, first - 1, step) ? step / lane.Headway(first - 1) : 0;
            }
        }

        for (int i = 0; i < leaving.Length; i++)
        {
            for (int lap = 0; lap < (road.IsRing ? 2 : 1); lap++)
            {
                var (first, end) = lane.Passed(road.Along(road.OffRamps[i].Position) + lap * road.Length);
                for (int vehicle = first; vehicle < end; vehicle++)
                {
                    if (leaving[i].Take(ledger.OffRamps[i].Share) > 0)
                    {
                        lane.Remove(vehicle);
                        ledger.OffRamps[i].Left.Add(1);
                    }
                }
            }

            lane.CloseUp();
        }

        if (road.IsRing)
        {
            lane.WrapAround();
            return;
        }

        for (int vehicle = lane.Count - 1; vehicle >= 0 && lane.Position(vehicle) >= road.Length; vehicle--)
        {
            lane.ExitHeadway = model.Discharges || vehicle == 0 ? VehicleLane.Far : lane.Headway(vehicle - 1);
            lane.Remove(vehicle);
            ledger.Exit.Left.Add(1);
        }

        lane.CloseUp();
    }

    /// <summary>Whether the vehicle, its leader and so all between them stand. A detector there counts nobody, but the road is not empty.</summary>
    private static bool IsStandingQueue(VehicleLane lane, int vehicle, double step) =>
        vehicle >= 0
        && vehicle + 1 < lane.Count
        && lane.Headway(vehicle) < 1.01 * lane.Spacing
        && lane.Position(vehicle) - lane.Previous[vehicle] < 1e-4 * lane.Law.FreeSpeed * step;
}
