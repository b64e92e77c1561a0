namespace MultiLane;

/// <summary>
/// Lets a ramp's vehicles into the slowest lane with a comfortable gap, or else into the best safe gap.
/// </summary>
internal sealed class MicroOnRamp(double position, VehicleLane[] lanes, Source source, Func<int> newId)
{
    private Arrivals arrivals = new();
    private double permits;
    private int? yielding;
    private int? yielded;

    public void Admit(double step)
    {
        source.Waiting += arrivals.Take(source.Rate * step);
        permits = Math.Min(permits + source.Limit * step, 1 + source.Limit * step);
        if (!IsReady)
        {
            return;
        }

        VehicleLane? best = null;
        double bestGap = 0;
        foreach (var lane in lanes)
        {
            double gap = Gap(lane);
            double comfortable = Math.Min(gap, lanes[0].Spacing / lanes[0].Law.CriticalDensity / 2);
            if (gap > lane.SafeGap && comfortable > bestGap && lane.ZoneAt(position).Rules.IsOpen)
            {
                best = lane;
                bestGap = comfortable;
            }
        }

        if (best is not null)
        {
            best.Insert([new(position, newId(), Newcomer.NeverChanged)]);
            source.Waiting = source.Waiting - 1;
            permits = permits - 1;
            yielded = yielding;
            source.Entered.Add(1);
        }
    }

    public void AskForRoom()
    {
        foreach (var lane in lanes)
        {
            if (IsReady && lane.ZoneAt(position).Rules.IsOpen)
            {
                yielding = Courtesy.Ask(lane, position, exempt: yielded);
                return;
            }
        }
    }

    private bool IsReady => source.Waiting >= 1 && permits >= 1;

    private double Gap(VehicleLane lane)
    {
        var (leader, follower) = lane.Around(position, lane.CountBehind(position));
        return Math.Min(leader - position, position - follower);
    }
}
