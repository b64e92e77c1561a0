using System.Runtime.InteropServices;

namespace MultiLane;

/// <summary>
/// Holds each queue and trip of a run with work against the no-build run. One that the work starts or lengthens is
/// judged whole, and one that it leaves alone is not judged. It comes after the summary among the observers.
/// </summary>
internal sealed class BlameObserver : IObserver
{
    /// <summary>The same trip differs by up to this between two runs.</summary>
    private const double MinutesOfNoise = 0.1;

    private readonly RoadModel model;
    private readonly SummaryObserver summary;
    private readonly NoBuildRecord noBuild;
    private readonly QueueComparison comparison;
    private readonly List<StandingQueue> queues = [];
    private Figures worst = new();
    private double? queuedSince;

    /// <summary>The work ends at a distance from the road's start.</summary>
    public BlameObserver(Solver solver, SummaryObserver summary, NoBuildRecord noBuild, double workEnd)
    {
        model = solver.Model;
        this.summary = summary;
        this.noBuild = noBuild;
        comparison = new(solver, workEnd);
        summary.WatchTrips(NoteTrip);
    }

    /// <summary>Whether a queue stands just now that the work has started or lengthened.</summary>
    public bool HasQueue => queuedSince is not null;

    /// <summary>Forgets the worst figures so far, to measure from now on.</summary>
    public void ResetWorst()
    {
        worst = new();
        queuedSince = null;
    }

    public void BeforeChange(Solver solver) => Observe(solver);

    public void Observe(Solver solver)
    {
        if (!solver.IsTick && solver.Time < solver.Settings.Duration)
        {
            return;
        }

        var usual = noBuild.QueuesAt(solver.Time);
        queues.Clear();
        summary.AddQueuesTo(queues, solver);
        bool spillsFurther = false;
        foreach (var queue in queues)
        {
            spillsFurther |= queue.Source == StandingQueue.AtEntry && !comparison.IsAsLong(queue, usual);
        }

        var now = new QueueComparison.Traffic(CollectionsMarshal.AsSpan(queues), summary.DelayRate);
        var without = new QueueComparison.Traffic(usual, noBuild.DelayRateAt(solver.Time));
        bool hasOwnQueue = false;
        foreach (var queue in queues)
        {
            bool touchesEntry = !queue.IsOnRamp && queue.Tail <= 0 && summary.IsQueuedAtEntry;
            bool isUsual = comparison.IsAsLong(queue, usual) || comparison.IsReshaped(queue, now, without);
            if (!isUsual || (touchesEntry && spillsFurther))
            {
                hasOwnQueue = true;
                worst.ReachedEntry |= touchesEntry;
                NoteQueue(queue, usual);
            }
        }

        // While the no-build run has no queue, all that stands is the work's.
        double? ownSince = hasOwnQueue ? queuedSince ?? solver.Time : null;
        queuedSince = usual.IsEmpty ? summary.QueuedSince : ownSince;
        worst.Duration = Math.Max(worst.Duration, solver.Time - queuedSince ?? 0);
        worst.Diverted.Add(solver.Time, summary.Diverted.Vehicles - noBuild.Diverted.At(solver.Time));
    }

    /// <summary>Gives an impact the figures that its work answers for.</summary>
    public Impact Complete(Impact impact)
    {
        double minute = model.Road.Units.Minute;
        var judged = impact.Worst with
        {
            MaxQueueLength = worst.Queue,
            MaxRampQueueLength = impact.Worst.MaxRampQueueLength is null ? null : worst.RampQueue,
            MaxDelayMinutes = worst.Delay / minute,
            MaxQueueDuration = worst.Duration,
            QueueReachedEntry = worst.ReachedEntry,
        };
        return impact.Uncredited(model.Road.Units) with
        {
            Judged = judged,
            AddedQueueLength = worst.AddedQueue,
            AddedDelayMinutes = worst.AddedDelay / minute,
            DivertedFlow = worst.Diverted.PeakFlow(model.Road),
            DivertedOverTime = worst.Diverted,
            UnusedDetour = worst.Queue > 0 ? RunChecks.OfUnusedDetours(summary).FirstOrDefault() : null,
        };
    }

    private void NoteQueue(StandingQueue queue, ReadOnlySpan<StandingQueue> usual)
    {
        if (queue.IsOnRamp)
        {
            worst.RampQueue = Math.Max(worst.RampQueue, queue.Length);
        }
        else if (queue.Source == StandingQueue.OnRoad)
        {
            worst.Queue = Math.Max(worst.Queue, queue.Length);
            worst.AddedQueue = Math.Max(worst.AddedQueue, queue.Length - QueueComparison.LengthBeside(queue, usual));
        }
    }

    private void NoteTrip(int source, int trip, double delay)
    {
        if (delay <= worst.AddedDelay)
        {
            return;
        }

        double usual = UsualDelay(source, trip);
        double noise = Math.Min(MinutesOfNoise * model.Road.Units.Minute, usual) + comparison.Noise * usual;
        if (delay > usual + noise)
        {
            worst.Delay = Math.Max(worst.Delay, delay);
            worst.AddedDelay = Math.Max(worst.AddedDelay, delay - usual);
        }
    }

    /// <summary>
    /// A trip from a ramp is followed only if it waits. Else it loses what the one beside it does, at most.
    /// </summary>
    private double UsualDelay(int source, int trip)
    {
        double own = noBuild.DelayOf(source, trip);
        if (own > 0 || source == StandingQueue.AtEntry || noBuild == NoBuildRecord.Empty)
        {
            return own;
        }

        double drive = model.Road.PlaceOf(model.Road.OnRamps[source - 1]) / model.MaxFreeSpeed;
        return noBuild.DelayOf(StandingQueue.AtEntry, trip - (int)Math.Round(drive / summary.Trips.Interval));
    }

    /// <summary>Lengths are in the road's unit, and times in the solvers'.</summary>
    private sealed class Figures
    {
        public double Queue { get; set; }
        public double RampQueue { get; set; }
        public double AddedQueue { get; set; }
        public double Delay { get; set; }
        public double AddedDelay { get; set; }
        public double Duration { get; set; }
        public bool ReachedEntry { get; set; }
        public DivertedCurve Diverted { get; } = new();
    }
}
