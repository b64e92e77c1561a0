namespace MultiLane;

/// <summary>What work does to a road: the totals that it adds, and the worst of the time in which it is felt.</summary>
internal sealed record Impact(SummaryRow Worst, double DelayHours, DetourUse Diverted, bool Cleared);

/// <summary>
/// Runs a road with some work against the road without. That is simulated once; each plan starts from its last
/// checkpoint before the work, and stops at the first checkpoint after it at which the two agree again.
/// </summary>
internal sealed class Evaluator(Road road, SimulationSettings settings, RunContext context)
{
    private readonly Baseline baseline = new(road, settings, context);

    /// <summary>Work outside this time meets traffic that nobody has given, so it is never known to clear.</summary>
    private readonly (double Start, double End) counted = RoadWarnings.CountedSpan(road);

    /// <summary>The plan is the road with work that lies between the two times, and nothing else changed.</summary>
    public Impact Of(Road plan, double start, double end, RunContext run)
    {
        var from = baseline.Before(start);
        var solver = new MacroSolver(new RoadModel(plan), settings, run.Cancellation);
        solver.Restore(from.State);
        var summary = from.Summary.Copy();
        var watch = new Recovery(baseline, summary, start, end);
        Simulation.Drive(solver, [watch, summary], run);

        var without = (watch.Rejoined ?? baseline.End).Summary;
        bool noWorseThanWithout = summary.DelayRate <= without.DelayRate * 1.001 + 1e-6;
        bool cleared = watch.Rejoined is not null || !summary.HasQueue(solver) || noWorseThanWithout;
        bool isCounted = start >= counted.Start && end <= counted.End * (1 + 1e-9);
        double added = (summary.Delay - without.Delay) / road.Units.Hour;
        return new(summary.ToRow(solver), added, summary.Diverted - without.Diverted, cleared && isCounted);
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
