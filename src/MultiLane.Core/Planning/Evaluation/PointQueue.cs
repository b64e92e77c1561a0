namespace MultiLane;

/// <summary>
/// The exact delay of work on a plain road: equal triangular lanes, with nothing else along them. The counts of those
/// who would reach the work, A(t), and of those who pass it, D(t), are straight between events. The delay is the area
/// between them, and a trip's delay their distance in time.
/// </summary>
internal sealed class PointQueue
{
    /// <summary>The means of the five equally likely slices of a standard normal distribution.</summary>
    private static readonly double[] Slices = [-1.4, -0.532, 0, 0.532, 1.4];

    private readonly RoadModel model;
    private readonly double duration;
    private readonly double roadCapacity;
    private readonly double approachTime;
    private readonly double smear;

    private readonly List<double> clearings = [];

    private PointQueue(RoadModel model, SimulationSettings settings, double approach)
    {
        this.model = model;
        duration = settings.Duration;
        Approach = approach;
        approachTime = approach / model.Laws[0].FreeSpeed;

        // A run's grid spreads the time for n cells by √(n(1 − CFL)) crossings of a cell. That moves the start of a
        // queue, and its delay by up to 1%, so it is kept here too: a row must agree with a run of its closure.
        double cells = approach / settings.CellLength;
        double courant = settings.Cfl!.Value * model.Laws[0].FreeSpeed / model.Laws[0].MaxWaveSpeed;
        smear = approachTime * Math.Sqrt((1 - courant) / cells);
        roadCapacity = model.LaneCount * model.VehicleRate(model.Road.Lanes[0].Capacity);
    }

    /// <summary>From the entry to the work.</summary>
    public double Approach { get; }
    public CountCurve Arrivals { get; } = new();
    public CountCurve Departures { get; } = new();

    /// <summary>In vehicles times the solver's unit of time.</summary>
    public double Delay { get; private set; }

    /// <summary>When the last vehicle that was held up has passed.</summary>
    public double End { get; private set; }

    /// <summary>For a road that never delays anybody by itself.</summary>
    public static bool Suits(Road road)
    {
        bool isBare = !road.HasRamps && road.Closures.Count == 0;
        return isBare && road.Lanes.DistinctBy(lane => (lane.MaxSpeed, lane.Capacity, lane.JamDensity)).Count() == 1;
    }

    /// <summary>
    /// Follows the shifts, which share one place, until no queue is left at or after a time. Null where the work zone
    /// itself holds delay, which a point cannot, or where the queue outlasts the run.
    /// </summary>
    public static PointQueue? Solve(
        RoadModel model,
        SimulationSettings settings,
        IReadOnlyList<Shift> shifts,
        double until
    )
    {
        var queue = new PointQueue(model, settings, model.Road.Along(shifts[0].Work.From));
        bool hasApproach = queue.Approach >= settings.CellLength;
        return hasApproach && queue.Follow(shifts, until) ? queue : null;
    }

    /// <summary>When all who were waiting at a time, and those who joined them, have passed.</summary>
    public double ClearedAfter(double time) => clearings.FirstOrDefault(cleared => cleared >= time, End);

    public double WorstDelay()
    {
        var counts = Arrivals
            .Times.Where(time => time < End)
            .Select(Arrivals.At)
            .Concat(Departures.Times.Select(Departures.At));
        return counts.Max(count => Math.Max(Departures.TimeOfNextAfter(count) - Arrivals.TimeOfNextAfter(count), 0));
    }

    private bool Follow(IReadOnlyList<Shift> shifts, double until)
    {
        double time = shifts[0].Start;
        double waiting = 0;
        int next = 0;
        while (time < until || waiting > 0)
        {
            while (next < shifts.Count && shifts[next].End <= time)
            {
                next++;
            }

            var shift = next < shifts.Count ? shifts[next] : null;
            var work = shift?.Start <= time ? shift.Work : null;
            var (arriving, demandChange) = ArrivingAt(time);
            if (time >= duration || (work is not null && time == shift!.Start && HoldsDelayInside(work, time)))
            {
                return false;
            }

            double leaving = Leaving(work, arriving, waiting);
            double workChange = (work is null ? shift?.Start : shift!.End) ?? double.PositiveInfinity;
            double end = Math.Min(Math.Min(demandChange, workChange), time < until ? until : duration);
            double cleared = leaving > arriving ? time + waiting / (leaving - arriving) : double.PositiveInfinity;
            double left = cleared <= end ? 0 : waiting + (arriving - leaving) * (end - time);
            end = Math.Min(end, cleared);

            Arrivals.Add(time, arriving);
            Departures.Add(time, leaving);
            Delay += (waiting + left) / 2 * (end - time);
            if (waiting > 0 && left == 0)
            {
                clearings.Add(end);
            }

            waiting = left;
            time = end;
        }

        End = time;
        Departures.Add(time, ArrivingAt(time).Rate);
        ExtendArrivals();
        return true;
    }

    /// <summary>Those who have entered but not yet reached the work can meet the queue's tail.</summary>
    private void ExtendArrivals()
    {
        for (double time = End; time < End + approachTime; time = ArrivingAt(time).Until)
        {
            Arrivals.Add(time, ArrivingAt(time).Rate);
        }
    }

    /// <summary>The road starts in the steady flow of its first demand.</summary>
    private (double Rate, double Until) ArrivingAt(double time)
    {
        // Keeps a change on its own side once the approach has been added and taken off again.
        const double Nudge = 1e-6;
        double total = 0;
        double until = double.PositiveInfinity;
        foreach (double slice in Slices)
        {
            double drive = approachTime + slice * smear;
            double entered = time - drive + Nudge;
            total += model.EntryRate(entered);
            until = Math.Min(until, model.Demand.Entry.NextChange(entered) + drive);
        }

        return (total / Slices.Length, until);
    }

    private double Leaving(Work? work, double arriving, double waiting)
    {
        if (work is null)
        {
            return waiting > 0 ? roadCapacity : arriving;
        }

        var road = model.Road;
        int open = road.LaneCount - work.Lane.Count;
        double capacity = Math.Min(work.Capacity ?? double.PositiveInfinity, road.Lanes[0].Capacity);
        bool isQueued = waiting > 0 || arriving > open * model.VehicleRate(capacity) * (1 + 1e-9);
        return isQueued
            ? open * model.VehicleRate(Math.Min(work.QueueDischarge ?? capacity * (1 - road.CapacityDrop), capacity))
            : arriving;
    }

    /// <summary>
    /// A zone slows those inside it if it has a speed of its own, or if its lanes are too full as it begins.
    /// </summary>
    private bool HoldsDelayInside(Work work, double start)
    {
        var road = model.Road;
        double crossing = road.Along(work.To) / model.Laws[0].FreeSpeed;
        double busiestShare = model.LaneShare.Max();
        return work.Speed is not null
            || busiestShare * model.Demand.Entry.PeakBetween(start - crossing, start) > work.Capacity;
    }
}
