namespace MultiLane;

/// <summary>
/// Goes on from a checkpoint with some shifts of work. Trips cost time, and are followed only if asked.
/// </summary>
internal delegate TrafficRun Restart(IReadOnlyList<Shift> shifts, bool followsTrips);

/// <summary>A run that is looked at from time to time, whichever solver makes it. Units are the solvers'.</summary>
internal abstract class TrafficRun(RoadModel model, SimulationSettings settings) : IDisposable
{
    public RoadModel Model { get; } = model;
    public SimulationSettings Settings { get; } = settings;
    public abstract double Time { get; }

    /// <summary>The queues at the last look: on the road from the entry down, then those who wait to get on.</summary>
    public abstract List<StandingQueue> Queues { get; }

    /// <summary>
    /// Whether anybody is held back: in a queue, in a slow stream behind a bottleneck, or waiting to get on.
    /// </summary>
    public abstract bool HasQueue { get; }

    public abstract bool IsQueuedAtEntry { get; }

    /// <summary>The vehicles that are delay just now.</summary>
    public abstract double DelayRate { get; }

    /// <summary>Since the run started or was restarted. The detours' extra time is a part of the delay.</summary>
    public abstract double Delay { get; }
    public abstract DetourUse Diverted { get; }

    /// <summary>How long before a closure its traffic may be sent onto a detour.</summary>
    public virtual double DetourLead => 0;

    /// <summary>When to save the next checkpoint, after one at a time.</summary>
    public abstract double NextCheckpointAfter(double time);

    /// <summary>
    /// Goes on to its next look. That is no later than the time, or the first of its ticks after that.
    /// </summary>
    public abstract void Step(double until);

    /// <summary>Goes on to the time, or to the last of its ticks before that.</summary>
    public abstract void CatchUp(double time);

    /// <summary>Forgets the worst queue and trip so far, to measure from now on.</summary>
    public abstract void ResetWorst();

    /// <summary>The worst figures since then, and the trips that have lost time.</summary>
    public abstract (SummaryRow Worst, List<DelayedTrip> Trips) Worst();

    /// <summary>What the same trip loses in this run.</summary>
    public abstract double DelayOf(DelayedTrip trip);

    public abstract Restart Save();

    public virtual void Dispose() { }
}
