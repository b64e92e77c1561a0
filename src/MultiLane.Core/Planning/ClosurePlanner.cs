namespace MultiLane;

/// <summary>
/// Tries the work at every start. The road without it is simulated once; each candidate starts from that run's last
/// checkpoint before the work, and stops at the first checkpoint after it at which the two agree again.
/// </summary>
internal sealed class ClosurePlanner
{
    private const double MostStarts = 1e6;

    private readonly Road road;
    private readonly ClosureSearch search;
    private readonly SimulationSettings settings;
    private readonly double? capacity;
    private readonly int? threadCount;

    public ClosurePlanner(Road road, ClosureSearch search, SimulationOptions options)
    {
        if (road.Demand is null)
        {
            throw InputException.Of(
                "DemandNeeded",
                $"The road has no demand, so one hour is like another. Give it some with Set-RoadDemand."
            );
        }

        if (road.Demand.EndTime is null && options.Duration is null)
        {
            options = options with { Duration = Math.Max(24 * road.Units.Hour, 2 * search.WorkDuration) };
        }

        this.road = road.AsPlanned();
        this.search = search;
        threadCount = options.ThreadCount;
        settings = new(road, options with { ThreadCount = 1, TimeStep = TimeStepMode.Fixed });
        Check.Between("WorkDuration", Check.Positive("WorkDuration", search.WorkDuration), 0, settings.Duration);
        Check.NotNegative("ValueOfTime", search.ValueOfTime);
        Check.NotNegative("MaxQueueLength", search.MaxQueueLength ?? 0);
        Check.NotNegative("MaxDelayMinutes", search.MaxDelayMinutes ?? 0);
        capacity = search.Capacity;
        var closure = WithWork(0).Closures[^1];
        capacity = OpenLanes(closure).Count == 0 ? null : capacity ?? QueueDischarge(closure);
    }

    public void Run(Action<ClosureWindow> emit, RunContext context)
    {
        double[] starts = Starts();
        var baseline = new Baseline(
            road,
            settings,
            context with
            {
                ReportProgress = done => context.ReportProgress(done / 10),
            }
        );
        var windows = new List<ClosureWindow>();
        var searching = context with { ReportProgress = done => context.ReportProgress(0.1 + 0.9 * done) };
        OrderedWork.Run(starts.Length, threadCount, (i, quiet) => Try(starts[i], baseline, quiet), Deliver, searching);
        foreach (string warning in ClosureWindow.Warnings(windows))
        {
            context.Warn(warning);
        }

        void Deliver(int _, ClosureWindow window)
        {
            windows.Add(window);
            emit(window);
        }
    }

    private double[] Starts()
    {
        double step = Check.Positive("Step", search.Step ?? road.Units.Hour);
        double first = Math.Max(search.EarliestStart?.On(road.Clock, "EarliestStart") ?? 0, 0);
        double last = Math.Min(
            search.LatestStart?.On(road.Clock, "LatestStart") ?? double.PositiveInfinity,
            settings.Duration - search.WorkDuration
        );
        double count = Math.Floor((last - first) / step + 1e-9) + 1;
        Limits.Require("TooManyCases", "starts", count, MostStarts, "Raise -Step.");
        if (count >= 1)
        {
            return [.. Enumerable.Range(0, (int)count).Select(i => first + i * step)];
        }

        string earliest = TimeText.Moment(road, first);
        string latest = TimeText.Moment(road, Math.Max(last, 0));
        throw InputException.Of(
            "NoWindows",
            $"No start lies between {earliest} and {latest}. Check -EarliestStart and -LatestStart against the demand."
        );
    }

    private Road WithWork(double start) =>
        road.WithClosure(
            new(search.Lane, search.From, search.To, new(start, null), new(start + search.WorkDuration, null)),
            capacity
        );

    private List<Lane> LanesAt(LaneClosure work)
    {
        var absent = road.AbsentLanes(work.From, work.To);
        return [.. road.Lanes.Where(lane => !absent.Contains(lane.Number))];
    }

    private List<Lane> OpenLanes(LaneClosure work) => LanesAt(work).FindAll(lane => !work.Lane.Contains(lane.Number));

    private double QueueDischarge(LaneClosure work)
    {
        if (!road.Units.IsReal)
        {
            throw InputException.Of(
                "InvalidCapacity",
                $"-Capacity is missing, and the work-zone formula needs real units. Give it."
            );
        }

        var open = OpenLanes(work);
        var formula = new WorkZoneCapacity(LanesAt(work).Count, open.Count, new());
        return Math.Min(formula.QueueDischarge, open.Max(lane => lane.Capacity));
    }

    private ClosureWindow Try(double start, Baseline baseline, RunContext context)
    {
        double end = start + search.WorkDuration;
        var from = baseline.Before(start);
        var plan = WithWork(start);
        var work = plan.Closures[^1];
        var solver = new MacroSolver(new RoadModel(plan), settings, context.Cancellation);
        solver.Restore(from.State);
        var summary = from.Summary.Copy();
        var watch = new Recovery(baseline, summary, start, end);
        Simulation.Drive(solver, [watch, summary], context);

        var without = watch.Rejoined ?? baseline.End;
        double added = (summary.Delay - without.Summary.Delay) / road.Units.Hour;
        var worst = summary.ToRow(solver);
        bool noWorseThanWithout = summary.DelayRate <= without.Summary.DelayRate * 1.001 + 1e-6;
        bool cleared = watch.Rejoined is not null || !summary.HasQueue || noWorseThanWithout;
        bool spilled = worst.QueueReachedEntry;
        bool delayTooLong = worst.MaxDelayMinutes > search.MaxDelayMinutes;
        double longestQueue = Math.Max(worst.MaxQueueLength, worst.MaxRampQueueLength ?? 0);
        bool queueTooLong = longestQueue > search.MaxQueueLength || (spilled && search.MaxQueueLength is not null);
        return new()
        {
            StartTime = road.Clock?.ToExactClock(start) ?? (object)start,
            EndTime = road.Clock?.ToExactClock(end) ?? (object)end,
            Capacity = capacity ?? 0,
            AddedDelayHours = added,
            MaxDelayMinutes = worst.MaxDelayMinutes,
            MaxQueueLength = worst.MaxQueueLength,
            Cost = added * search.ValueOfTime,
            Acceptable = cleared && !delayTooLong && !queueTooLong,
            QueueCleared = cleared,
            QueueReachedEntry = spilled,
            Time = start,
            MaxTotalQueueLength = summary.Queues.LongestTotal,
            MaxRampQueueLength = worst.MaxRampQueueLength,
            MaxRampWaitMinutes = worst.MaxRampWaitMinutes,
            Lane = work.Lane,
            From = work.From,
            To = work.To,
            WorkDuration = search.WorkDuration,
            Units = road.Units,
            Road = road,
            Search = search,
        };
    }

    /// <summary>
    /// Starts the worst figures afresh when the work starts, and ends the run once it has left no trace.
    /// </summary>
    private sealed class Recovery(Baseline baseline, SummaryObserver summary, double start, double end) : IObserver
    {
        private bool started;

        public Baseline.Mark? Rejoined { get; private set; }
        public bool EndsRun => Rejoined is not null;

        public void Observe(Solver solver)
        {
            if (!started && solver.Time >= start)
            {
                started = true;
                summary.ResetWorst();
            }

            Rejoined = solver.IsTick && solver.Time > end ? baseline.Matching((MacroSolver)solver) : null;
        }
    }
}
