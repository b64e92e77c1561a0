namespace MultiLane;

/// <summary>
/// The share of traffic that each off-ramp takes. One given as a flow takes that flow over the demand that would reach
/// it at free speed. So it gets its flow on a free road, and behind a queue the same share of those who do arrive.
/// </summary>
internal sealed class ExitShares
{
    /// <summary>Keeps a change time on its own side once a travel time has been added and taken off again.</summary>
    private const double Nudge = 1e-5;

    private readonly Road road;

    /// <summary>The ramps in the order in which traffic meets them.</summary>
    private readonly Ramp[] ramps;

    public ExitShares(RoadModel model)
    {
        road = model.Road;
        if (road.Demand is null && road.OffRamps.FirstOrDefault(ramp => ramp.Demand is not null) is { } counted)
        {
            throw InputException.Of(
                "DemandNeeded",
                $"The exit at {counted.Position} has a flow, "
                    + $"but the road has no demand for that to be a part of. "
                    + $"Give it some with Set-RoadDemand, or give the exit a -Share."
            );
        }

        double[] places = road.ExitPlaces;
        var exits = road.OffRamps.Select((ramp, i) => Create(places[i], ramp.Demand) with { Exit = i });
        var entries = road.OnRamps.Select(ramp => Create(road.PlaceOf(ramp), ramp.Demand));
        ramps = [.. exits.Concat(entries).OrderBy(ramp => ramp.TravelTime)];

        Ramp Create(double place, DemandProfile? demand) =>
            new(place / model.Laws.Average(law => law.FreeSpeed), demand, demand is null ? 0 : road.OffsetOf(demand));
    }

    /// <summary>The times at which any share changes, in no order.</summary>
    public IEnumerable<double> ChangeTimes =>
        ramps.Where(ramp => ramp is { Exit: not null, Demand: not null }).SelectMany(ChangesAt);

    public double At(int exit, double time)
    {
        if (road.OffRamps[exit].Demand is null)
        {
            return road.OffRamps[exit].Share;
        }

        var (wanted, arriving) = Flows(exit, time);
        return wanted == 0 ? 0 : Math.Min(wanted / arriving, 1);
    }

    /// <summary>
    /// The first time before the end at which more want to leave by an exit than would reach it, for a minute or more.
    /// </summary>
    public double? FirstShortfall(int exit, double end)
    {
        double[] times =
        [
            .. ChangesAt(ramps.First(ramp => ramp.Exit == exit))
                .Where(time => time > 0 && time < end)
                .Append(0)
                .Append(end)
                .Order(),
        ];
        for (int i = 0; i < times.Length - 1 && road.OffRamps[exit].Demand is not null; i++)
        {
            var (wanted, arriving) = Flows(exit, times[i]);
            bool lasts = times[i + 1] - times[i] >= road.Units.Minute;
            if (lasts && wanted > arriving * (1 + 1e-9))
            {
                return times[i];
            }
        }

        return null;
    }

    private IEnumerable<double> ChangesAt(Ramp exit)
    {
        var fromEntry = road.Demand?.ChangeTimes.Select(time => time + exit.TravelTime) ?? [];
        var upstream = ramps.Where(ramp => ramp.TravelTime <= exit.TravelTime);
        return fromEntry.Concat(
            upstream.SelectMany(ramp => ramp.ChangeTimes.Select(time => time + (exit.TravelTime - ramp.TravelTime)))
        );
    }

    /// <summary>
    /// Follows the traffic that is at the exit now from the entry down. Before the run, flows were as at its start.
    /// </summary>
    private (double Wanted, double Arriving) Flows(int exit, double time)
    {
        int last = 0;
        while (ramps[last].Exit != exit)
        {
            last++;
        }

        double entered = time - ramps[last].TravelTime;
        double flow = road.Demand!.FlowAt(Math.Max(entered, 0) + Nudge);
        foreach (var ramp in ramps.AsSpan(0, last))
        {
            double own = ramp.FlowAt(entered + ramp.TravelTime);
            if (ramp.Exit is not { } earlier)
            {
                flow += own;
            }
            else
            {
                flow -= ramp.Demand is null ? flow * road.OffRamps[earlier].Share : Math.Min(own, flow);
            }
        }

        return (ramps[last].FlowAt(time), flow);
    }

    /// <summary>The travel time is from the entry at free speed. An on-ramp has no exit number.</summary>
    private sealed record Ramp(double TravelTime, DemandProfile? Demand, double Offset, int? Exit = null)
    {
        public IEnumerable<double> ChangeTimes => Demand?.ChangeTimes.Select(time => time + Offset) ?? [];

        public double FlowAt(double time) => Demand?.FlowAt(Math.Max(time, 0) - Offset + Nudge) ?? 0;
    }
}
