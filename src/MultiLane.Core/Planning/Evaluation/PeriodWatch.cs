namespace MultiLane;

/// <summary>
/// Follows the run of a plan from one period of work to the next. As for a planner's row, the worst figures are those
/// from the start of the work until traffic is as it would be without it.
/// </summary>
internal sealed class PeriodWatch : IObserver
{
    private readonly Solver watched;
    private readonly UsualRun usual;
    private readonly Road road;
    private readonly SummaryObserver summary;
    private readonly BlameObserver blame;
    private readonly Queue<LaneClosure> coming;
    private readonly List<Seen> seen = [];
    private (double Delay, DetourUse Diverted) lastTotals;
    private Seen? current;

    public PeriodWatch(Solver watched, IEnumerable<LaneClosure> byStart, UsualRun usual)
    {
        this.watched = watched;
        this.usual = usual;
        road = watched.Model.Road;
        summary = new(watched);
        blame = new(watched, summary, usual.Record, road.OwnWork.Max(closure => road.Along(closure.To)));
        coming = new(byStart);
    }

    public static double StartOf(LaneClosure closure) => Math.Max(closure.StartTime ?? 0, 0);

    public void BeforeChange(Solver solver)
    {
        summary.BeforeChange(solver);
        blame.BeforeChange(solver);
    }

    public void Observe(Solver solver)
    {
        while (coming.Count > 0 && solver.Time >= StartOf(coming.Peek()))
        {
            Begin(coming.Dequeue(), solver.Settings.Duration);
        }

        summary.Observe(solver);
        blame.Observe(solver);
        lastTotals = (summary.Delay, summary.Diverted);
        bool isEnd = solver.Time >= solver.Settings.Duration;
        if (current is null || !(solver.IsTick || isEnd))
        {
            return;
        }

        if (summary.Queues.Span is var (tail, head))
        {
            current.Queued = (Math.Min(current.Queued?.Tail ?? tail, tail), Math.Max(current.Queued?.Head ?? 0, head));
        }

        bool hasRecovered = solver.Time > current.End && HasRecovered(solver, current);
        if (hasRecovered || isEnd)
        {
            bool noWorseThanUsual = Evaluator.IsNoWorse(summary, usual.Summary);
            bool cleared = hasRecovered || !summary.HasQueue(solver) || noWorseThanUsual;
            current.Impact = blame.Complete(new(summary.ToRow(solver), 0, default, cleared, solver.Time));
            current = null;
        }
    }

    /// <summary>
    /// After the run. Each period has what is added until the next begins, so that together they have the difference
    /// of the two runs.
    /// </summary>
    public List<WorkPeriod> Periods()
    {
        var counted = RoadChecks.CountedSpan(road);
        var added = seen.Skip(1)
            .Select(period => Beyond(period.TotalsBefore, usual.TotalsBefore(period.Start)))
            .Prepend(default)
            .Append(Beyond(lastTotals, (usual.Summary.Delay, usual.Summary.Diverted)))
            .ToList();
        return [.. seen.Select((period, i) => PeriodOf(period, Beyond(added[i + 1], added[i])))];

        WorkPeriod PeriodOf(Seen period, (double Delay, DetourUse Diverted) own)
        {
            bool isCounted = period.Start >= counted.Start && period.End <= counted.End * (1 + 1e-9);
            var impact = period.Impact! with
            {
                DelayHours = own.Delay / road.Units.Hour,
                Diverted = own.Diverted,
                Cleared = period.Impact.Cleared && isCounted,
            };
            impact = LooserZone.Complete(
                impact.Uncredited(road.Units),
                period.Closures.ConvertAll(ShiftOf),
                watched.Model,
                watched.Settings
            );
            return new(period.Closures, period.Start, period.End, impact) { Queued = period.Queued };
        }
    }

    private Shift ShiftOf(LaneClosure closure) =>
        new(
            Work.Of(closure),
            StartOf(closure),
            Math.Min(closure.EndTime ?? double.PositiveInfinity, watched.Settings.Duration)
        );

    private static (double Delay, DetourUse Diverted) Beyond(
        (double Delay, DetourUse Diverted) totals,
        (double Delay, DetourUse Diverted) other
    ) => (totals.Delay - other.Delay, totals.Diverted - other.Diverted);

    private void Begin(LaneClosure closure, double duration)
    {
        if (current is null)
        {
            current = new(StartOf(closure), lastTotals);
            seen.Add(current);
            summary.ResetWorst();
            blame.ResetWorst();
        }

        current.Closures.Add(closure);
        current.End = Math.Max(current.End, Math.Min(closure.EndTime ?? duration, duration));
        current.CalmSince = null;
    }

    /// <summary>Without checkpoints to match, those who met the last queue must have had time to leave.</summary>
    private bool HasRecovered(Solver solver, Seen period)
    {
        if (usual.Baseline is { } baseline)
        {
            return baseline.Matching((MacroSolver)solver) is not null;
        }

        bool isCalm = !summary.HasQueue(solver) || HasOnlyUsualQueues(solver);
        period.CalmSince = isCalm ? period.CalmSince ?? solver.Time : null;
        double crossing = road.Length / solver.Model.Laws.Min(law => law.FreeSpeed);
        return solver.Time - period.CalmSince >= crossing;
    }

    /// <summary>Two random runs differ by some vehicles. Behind the entry, a queue's length says nothing.</summary>
    private bool HasOnlyUsualQueues(Solver solver)
    {
        const double Scatter = 1.05;
        var now = QueueSample.Of(summary, solver.Time);
        var without = usual.Queues.At(solver.Time);
        double cell = solver.Grid.CellLength;
        return without.Longest > 0
            && !now.ReachesEntry
            && now.Length <= Scatter * without.Length + cell
            && now.RampLength <= Scatter * without.RampLength + cell;
    }

    private sealed record Seen(double Start, (double Delay, DetourUse Diverted) TotalsBefore)
    {
        public List<LaneClosure> Closures { get; } = [];
        public double End { get; set; }
        public double? CalmSince { get; set; }
        public (double Tail, double Head)? Queued { get; set; }

        /// <summary>Without its totals; null until the period is over.</summary>
        public Impact? Impact { get; set; }
    }
}
