using System.Runtime.InteropServices;

namespace MultiLane;

/// <summary>The queues, trips and detours of the no-build run, against which those with the work are held.</summary>
internal sealed class NoBuildRecord
{
    private readonly List<double> times = [];
    private readonly List<(int FirstQueue, float DelayRate)> ticks = [];
    private readonly List<StandingQueue> queues = [];

    /// <summary>By source (the entry, then each on-ramp) and by the trip's number.</summary>
    private readonly Dictionary<int, List<float>> tripDelays = [];

    /// <summary>Of a road that has no delay of its own.</summary>
    public static NoBuildRecord Empty { get; } = new();

    public DivertedCurve Diverted { get; } = new();

    /// <summary>It must come after the summary among the observers.</summary>
    public IObserver Recorder(SummaryObserver summary)
    {
        summary.WatchTrips(NoteTrip);
        return new Recording(this, summary);
    }

    /// <summary>Those of the last tick that is not later.</summary>
    public ReadOnlySpan<StandingQueue> QueuesAt(double time)
    {
        int tick = TickAt(time);
        if (tick < 0)
        {
            return [];
        }

        int end = tick + 1 < ticks.Count ? ticks[tick + 1].FirstQueue : queues.Count;
        return CollectionsMarshal.AsSpan(queues)[ticks[tick].FirstQueue..end];
    }

    /// <summary>The vehicles that are delay at a time.</summary>
    public double DelayRateAt(double time) => TickAt(time) is >= 0 and var tick ? ticks[tick].DelayRate : 0;

    /// <summary>Zero for a trip that lost no time, or that was not followed.</summary>
    public double DelayOf(int source, int trip) =>
        tripDelays.TryGetValue(source, out var delays) && trip >= 0 && trip < delays.Count ? delays[trip] : 0;

    private int TickAt(double time)
    {
        int found = times.BinarySearch(time);
        return found >= 0 ? found : ~found - 1;
    }

    private void NoteTrip(int source, int trip, double delay)
    {
        var delays = CollectionsMarshal.GetValueRefOrAddDefault(tripDelays, source, out _) ??= [];
        while (delays.Count <= trip)
        {
            delays.Add(0);
        }

        delays[trip] = Math.Max(delays[trip], (float)delay);
    }

    private sealed class Recording(NoBuildRecord record, SummaryObserver summary) : IObserver
    {
        private const double Nobody = 1e-6;

        private bool wasFree = true;

        public void BeforeChange(Solver solver) => Observe(solver);

        public void Observe(Solver solver)
        {
            if (!solver.IsTick || (record.times.Count > 0 && record.times[^1] == solver.Time))
            {
                return;
            }

            int first = record.queues.Count;
            summary.AddQueuesTo(record.queues, solver);
            record.Diverted.Add(solver.Time, summary.Diverted.Vehicles);
            bool isFree = record.queues.Count == first && summary.DelayRate < Nobody;
            if (!(isFree && wasFree))
            {
                record.times.Add(solver.Time);
                record.ticks.Add((first, (float)summary.DelayRate));
            }

            wasFree = isFree;
        }
    }
}
