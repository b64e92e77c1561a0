namespace MultiLane;

/// <summary>Lets vehicles onto the upstream end of an open road, from the entry queue or at each lane's fixed density.</summary>
internal sealed class MicroEntry(RoadModel model, VehicleLane[] lanes, Source source, Func<int> newId)
{
    private readonly double[]? fixedRates = model.Road.Demand is not null
        ? null
        :
        [
            .. model.Road.Lanes.Select(
                (lane, i) => model.Laws[i].Demand(model.Road.InitialDensityAt(lane, model.Road.Start)) * model.Jam[i]
            ),
        ];

    /// <summary>How many vehicles each lane is short of its share, or of its fixed rate.</summary>
    private readonly double[] owed = new double[lanes.Length];
    private Arrivals arrivals = new();

    public void Admit(double step)
    {
        if (fixedRates is not null)
        {
            foreach (var lane in lanes)
            {
                double due = fixedRates[lane.Index] * step;
                owed[lane.Index] = Math.Min(owed[lane.Index] + due, 1 + due);
                owed[lane.Index] -=
                    owed[lane.Index] >= 1 && TryEnter(lane, step * (owed[lane.Index] - 1) / due, step) ? 1 : 0;
            }

            return;
        }

        double backlog = source.Waiting;
        source.Waiting += arrivals.Take(source.Rate * step);
        for (int refused = 0; source.Waiting >= 1 && MostOwed(refused) is { } lane; refused |= 1 << lane.Index)
        {
            if (
                TryEnter(
                    lane,
                    backlog >= 1 ? step : Math.Min((arrivals.Fraction + source.Waiting - 1) / source.Rate, step),
                    step
                )
            )
            {
                (source.Waiting, backlog, owed[lane.Index]) = (source.Waiting - 1, backlog - 1, owed[lane.Index] - 1);
                for (int i = 0; i < owed.Length; i++)
                {
                    owed[i] = Math.Clamp(owed[i] + model.LaneShare[i], -2, 2);
                }
            }
        }
    }

    private VehicleLane? MostOwed(int excluded)
    {
        VehicleLane? best = null;
        foreach (var lane in lanes)
        {
            if ((excluded & (1 << lane.Index)) == 0 && (best is null || Claim(lane) > Claim(best)))
            {
                best = lane;
            }
        }

        return best;

        double Claim(VehicleLane lane) =>
            model.LaneShare[lane.Index] == 0 ? -10 : owed[lane.Index] + model.LaneShare[lane.Index];
    }

    /// <summary>A vehicle needs the headway of capacity flow or, behind a queue, that of the vehicle ahead.</summary>
    private bool TryEnter(VehicleLane lane, double sinceDue, double step)
    {
        var zone = lane.Zones[0];
        double leader = lane.Count == 0 ? VehicleLane.Far : lane.Position(0),
            speed = lane.SpeedAt(zone, 0, leader);
        double needed =
            lane.Count == 0
                ? 0
                : Math.Max(Math.Min(lane.Spacing / lane.Law.CriticalDensity, lane.Headway(0)), lane.Spacing);
        double position = Math.Min(Math.Min(speed * sinceDue, leader - needed), Math.Max(zone.Wall - lane.Spacing, 0));
        if (!zone.Rules.IsOpen || position < 0)
        {
            return false;
        }

        lane.Insert([new(position, newId(), double.NegativeInfinity)]);

        // As if it had driven in, for the detectors and ramps that it has passed.
        lane.Previous[0] = Math.Min(position - Math.Max(speed, 0.01 * lane.Law.FreeSpeed) * step, -double.Epsilon);
        source.Entered.Add(1);
        return true;
    }
}
