namespace MultiLane;

/// <summary>
/// The flow that would reach a place if the road held nobody up and nobody took a detour: the entry's demand and the
/// ramps', each delayed by its drive at free speed, less what the exits take. An on-ramp lets on no more than its
/// limit.
/// </summary>
internal sealed class ArrivingDemand
{
    private readonly RoadModel model;
    private readonly double freeSpeed;

    /// <summary>In the order in which traffic meets them.</summary>
    private readonly Ramp[] ramps;

    public ArrivingDemand(RoadModel model)
    {
        this.model = model;
        var road = model.Road;
        freeSpeed = model.Laws.Average(law => law.FreeSpeed);
        double[] exitPlaces = road.ExitPlaces;
        var exits = road.OffRamps.Select((_, exit) => new Ramp(exitPlaces[exit], exit, Joining: null));
        var entries = road.OnRamps.Select((ramp, index) => new Ramp(road.PlaceOf(ramp), Exit: null, Released(index)));
        ramps = [.. exits.Concat(entries).OrderBy(ramp => ramp.Place)];
    }

    /// <summary>In vehicles a unit of time, at a distance from the road's start.</summary>
    public double At(double place, double time)
    {
        double rate = Passing(0) is { } entered ? model.EntryRate(entered) : 0;
        foreach (var ramp in ramps.TakeWhile(ramp => ramp.Place <= place))
        {
            if (Passing(ramp.Place) is not { } passed)
            {
                continue;
            }

            rate = ramp.Exit is { } exit
                ? rate * (1 - model.ExitShares.At(exit, passed))
                : rate + ramp.Joining!.FlowAt(passed);
        }

        return rate;

        // Before the run, flows were as at its start, unless the road starts empty.
        double? Passing(double upstream)
        {
            double then = time - (place - upstream) / freeSpeed;
            return then < 0 && model.Road.StartsEmpty ? null : Math.Max(then, 0);
        }
    }

    /// <summary>What leaves the point queue on a ramp: its limit while anybody waits, else what arrives.</summary>
    private DemandProfile Released(int ramp)
    {
        double limit = model.RampLimits[ramp];
        double[] changes = [0, .. model.DemandChanges, double.PositiveInfinity];
        var rates = new SortedList<double, double>();
        double waiting = 0;
        foreach (var (start, end) in changes.Zip(changes.Skip(1)))
        {
            double arriving = model.RampRate(ramp, start);
            double emptyAt = arriving < limit ? start + waiting / (limit - arriving) : double.PositiveInfinity;
            rates[start] = limit;
            if (emptyAt < end)
            {
                rates[emptyAt] = arriving;
            }

            waiting = emptyAt < end ? 0 : waiting + (arriving - limit) * (end - start);
        }

        // A ramp that is all but shut empties later than any run ends.
        var steps = rates.Where(step => step.Key < 1e14).ToList();
        return new(steps.Select(step => step.Key), steps.Select(step => step.Value), endTime: null, clock: null);
    }

    private sealed record Ramp(double Place, int? Exit, DemandProfile? Joining);
}
