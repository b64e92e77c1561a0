namespace MultiLane;

/// <summary>
/// The lengths of the longest unbroken mainline queue and the longest on-ramp queue at one time, in the road's length
/// unit.
/// </summary>
internal readonly record struct QueueSample(double Time, double Length, double RampLength, bool ReachesEntry)
{
    /// <summary>
    /// The length of the queue at the entry, with those who wait to enter at jam density. It can outlast that on the
    /// road.
    /// </summary>
    public double EntryLength { get; init; }

    /// <summary>The longest queue on the road or before its entry.</summary>
    public double MainlineLength => Math.Max(Length, EntryLength);

    public double Longest => Math.Max(MainlineLength, RampLength);

    public static QueueSample Of(SummaryObserver summary, double time)
    {
        double onRamps = summary.Ramps.Length == 0 ? 0 : summary.Ramps.Max(ramp => ramp.Queue);
        return new(time, summary.Queues.Length, onRamps, summary.IsQueuedAtEntry)
        {
            EntryLength = summary.EntryQueueLength,
        };
    }

    public bool IsLike(QueueSample other) => this with { Time = other.Time } == other;
}

/// <summary>
/// The time series of a run's queue lengths, from tick to tick. A run with too many ticks keeps the longest of each
/// slice of time, so no peak is lost.
/// </summary>
internal sealed class QueueHistory(double duration)
{
    private const int MostSlices = 50_000;

    private static readonly Comparer<QueueSample> ByTime = Comparer<QueueSample>.Create(
        (one, other) => one.Time.CompareTo(other.Time)
    );

    private readonly List<QueueSample> samples = [];

    public IReadOnlyList<QueueSample> Samples => samples;

    /// <summary>The observer that fills this history. It must come after the summary among the observers.</summary>
    public IObserver Recorder(SummaryObserver summary) => new Recording(this, summary);

    /// <summary>The samples of a span, with one at each of its ends.</summary>
    public List<QueueSample> Between(double first, double last) =>
        [At(first), .. samples.Where(sample => sample.Time > first && sample.Time < last), At(last)];

    /// <summary>
    /// The queued period around a time: from the last time without a queue before it, to the first after it.
    /// </summary>
    public (double Start, double End) SpellAround(double time)
    {
        int before = samples.FindLastIndex(sample => sample.Time <= time && sample.Longest == 0);
        int after = samples.FindIndex(sample => sample.Time >= time && sample.Longest == 0);
        return (before < 0 ? 0 : samples[before].Time, after < 0 ? duration : samples[after].Time);
    }

    /// <summary>The queues at a time: those of the last sample that is not later.</summary>
    public QueueSample At(double time)
    {
        int found = samples.BinarySearch(new(time, 0, 0, ReachesEntry: false), ByTime);
        return samples[found >= 0 ? found : Math.Max(~found - 1, 0)] with { Time = time };
    }

    private void Add(QueueSample sample)
    {
        bool prolongsLevel = samples.Count >= 2 && sample.IsLike(samples[^1]) && sample.IsLike(samples[^2]);
        bool sharesSlice = samples.Count >= 2 && SliceOf(sample) == SliceOf(samples[^2]);
        if (prolongsLevel)
        {
            samples[^1] = sample;
        }
        else if (sharesSlice)
        {
            samples[^2] = Higher(samples[^2], samples[^1]);
            samples[^1] = sample;
        }
        else
        {
            samples.Add(sample);
        }
    }

    private static QueueSample Higher(QueueSample one, QueueSample other) =>
        new(
            one.Time,
            Math.Max(one.Length, other.Length),
            Math.Max(one.RampLength, other.RampLength),
            one.ReachesEntry || other.ReachesEntry
        )
        {
            EntryLength = Math.Max(one.EntryLength, other.EntryLength),
        };

    private int SliceOf(QueueSample sample) => (int)(sample.Time / duration * MostSlices);

    /// <summary>The observer that adds a sample to the history at each tick.</summary>
    private sealed class Recording(QueueHistory history, SummaryObserver summary) : IObserver
    {
        public void BeforeChange(Solver solver) => Observe(solver);

        public void Observe(Solver solver)
        {
            if (solver.IsTick || solver.Time >= solver.Settings.Duration)
            {
                history.Add(QueueSample.Of(summary, solver.Time));
            }
        }
    }
}
