namespace MultiLane;

/// <summary>The no-build run: the road without the work, for all of its demand, kept as checkpoints.</summary>
internal sealed class NoBuild
{
    /// <summary>
    /// Less delay than this between two checkpoints, in vehicles times the solvers' unit of time, is rounding.
    /// </summary>
    private const double NoDelay = 1e-4;

    private readonly List<double> times = [0];
    private readonly List<Restart> checkpoints;

    /// <summary>
    /// By checkpoint: the first from there on that is followed by any delay; past the last if none is.
    /// </summary>
    private readonly int[] nextDelayed;

    public NoBuild(Restart start, bool followsTrips, RunContext context)
    {
        checkpoints = [start];
        using var run = start([], followsTrips);
        double duration = run.Settings.Duration;
        List<bool> isDelayed = [];
        bool hasNewFigures = false;
        while (run.Time < duration)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            context.ReportProgress(run.Time / duration);
            double delayBefore = run.Delay;
            double due = Math.Min(run.NextCheckpointAfter(run.Time), duration);
            while (run.Time < due)
            {
                run.Step(due);
            }

            isDelayed.Add(run.Delay - delayBefore > NoDelay);
            hasNewFigures |= isDelayed[^1];
            if (run.Time < duration)
            {
                times.Add(run.Time);
                checkpoints.Add(run.Save());
            }

            if (!run.HasQueue || run.Time >= duration)
            {
                Spells.AddRange(hasNewFigures ? [run.Worst().Worst] : []);
                hasNewFigures = false;
                run.ResetWorst();
            }
        }

        nextDelayed = new int[times.Count];
        for (int i = times.Count - 1; i >= 0; i--)
        {
            int later = i + 1 < times.Count ? nextDelayed[i + 1] : times.Count;
            nextDelayed[i] = isDelayed[i] ? i : later;
        }
    }

    /// <summary>The worst figures of each spell of delay.</summary>
    public List<SummaryRow> Spells { get; } = [];

    /// <summary>A run with the shifts from shortly before a time, beside the no-build run.</summary>
    public RunPair Beside(IReadOnlyList<Shift> shifts, double time, bool followsTrips)
    {
        int first = LastAt(time);

        // A trip's whole delay counts, and that may have begun in a queue before the checkpoint.
        if (followsTrips && first > 0 && nextDelayed[first - 1] == first - 1)
        {
            first--;
        }

        int delayed = nextDelayed[first];
        var work = checkpoints[first](shifts, followsTrips);
        return delayed < times.Count
            ? new(work, times[delayed], () => checkpoints[delayed]([], followsTrips))
            : new(work, double.PositiveInfinity, startNoBuild: null);
    }

    /// <summary>A time, at or before a given one, that the road reaches without having had any delay lately.</summary>
    public double LastFreeAt(double time)
    {
        int last = LastAt(time);
        if (nextDelayed[Math.Max(last - 1, 0)] > last)
        {
            return time;
        }
        while (last > 0 && nextDelayed[last - 1] == last - 1)
        {
            last--;
        }

        return times[last];
    }

    /// <summary>
    /// The first time, from the last checkpoint before a given one, after which the road has any delay.
    /// </summary>
    public double FirstDelayFrom(double time) =>
        nextDelayed[LastAt(time)] is var next && next < times.Count ? times[next] : double.PositiveInfinity;

    private int LastAt(double time)
    {
        int found = times.BinarySearch(time);
        return found >= 0 ? found : Math.Max(~found - 1, 0);
    }
}
