namespace MultiLane;

/// <summary>
/// The trips of a link solver's run, from its cumulative counts: a vehicle leaves a link when as many have left it as
/// had entered before it. A trip that is not over has the delay so far.
/// </summary>
internal sealed class LinkTrips(LinkSolver solver)
{
    /// <summary>In seconds: between two trips, and how closely the worst is then sought.</summary>
    private const double Interval = 60;
    private const double FinestStep = 0.25;

    /// <summary>A shorter delay is rounding.</summary>
    private const double NoDelay = 1e-4;

    /// <summary>The trips that lose time and are on their way at a time or later.</summary>
    public void AddTo(List<DelayedTrip> trips, double since)
    {
        bool anyDelayed =
            Array.Exists(solver.Links, link => link.HasDelayed)
            || Array.Exists(solver.Inlets, inlet => inlet.HasWaited);
        if (!anyDelayed)
        {
            return;
        }

        // A trip from a ramp that does not wait loses no more than the one from the entry beside it, if that comes.
        bool entryNeverPauses = AddFrom(StandingQueue.AtEntry, trips, since);
        for (int source = 1; source < solver.Inlets.Length; source++)
        {
            if (solver.Inlets[source].HasWaited || !entryNeverPauses)
            {
                _ = AddFrom(source, trips, since);
            }
        }
    }

    [MethodImpl(Hot)]
    public DelayedTrip Of(int source, double departure) => Follow(source, departure).Trip;

    /// <summary>Returns whether traffic came at every departure.</summary>
    private bool AddFrom(int source, List<DelayedTrip> trips, double since)
    {
        double first = Math.Floor(since / Interval) * Interval;
        while (Follow(source, first - Interval).Arrival > since)
        {
            first -= Interval;
        }

        bool neverPauses = true;
        var worst = default(DelayedTrip);
        for (double departure = first; departure < solver.Time; departure += Interval)
        {
            bool isMade = IsMade(source, departure);
            var trip = isMade ? Of(source, departure) : default;
            neverPauses &= isMade;
            worst = trip.Delay > worst.Delay ? trip : worst;
            if (trip.Delay > 0)
            {
                trips.Add(trip);
            }
        }

        if (worst.Delay > 0)
        {
            trips.Add(WorstNear(worst));
        }

        return neverPauses;
    }

    private bool IsMade(int source, double departure) => solver.Inlets[source].Flows.At(departure) > 0;

    private DelayedTrip WorstNear(DelayedTrip worst)
    {
        for (double step = Interval / 2; step >= FinestStep; step /= 2)
        {
            foreach (double departure in (ReadOnlySpan<double>)[worst.Departure - step, worst.Departure + step])
            {
                var trip = IsMade(worst.Source, departure) ? Of(worst.Source, departure) : default;
                worst = trip.Delay > worst.Delay ? trip : worst;
            }
        }

        return worst;
    }

    [MethodImpl(Hot)]
    private (DelayedTrip Trip, double Arrival) Follow(int source, double departure)
    {
        double now = solver.Time;
        var inlet = solver.Inlets[source];
        double time = departure;
        if (inlet.HasWaited)
        {
            time = Fast.Max(Fast.Min(inlet.Entered.TimeOf(inlet.Arrived.At(departure)), now), departure);
        }

        double wait = time - departure;
        double delay = wait;
        for (int i = solver.NodeOfInlet[source]; i < solver.Links.Length && time < now; i++)
        {
            var link = solver.Links[i];
            double free = time + link.Length * link.Diagram.UsualPace;
            double left = link.HasDelayed
                ? Fast.Min(solver.Counts.Leaving[i].TimeOf(solver.Counts.Entering[i].At(time)), now)
                : free;
            time = Fast.Max(left, free);
            delay += time - free;
        }

        return (new(source, departure, delay < NoDelay ? 0 : delay) { Wait = wait < NoDelay ? 0 : wait }, time);
    }
}
