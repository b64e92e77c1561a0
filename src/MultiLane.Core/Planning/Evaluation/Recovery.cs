namespace MultiLane;

/// <summary>
/// Starts the worst figures afresh when the work starts, and ends the run once the work has left no trace, or once
/// no queue stands from a given time on. Without a baseline, the road has no delay of its own.
/// </summary>
internal sealed class Recovery(Baseline? baseline, SummaryObserver summary, double start, double end, double? calmFrom)
    : IObserver
{
    /// <summary>Fewer delayed vehicles than this are rounding.</summary>
    private const double Nobody = 1e-6;

    private bool started;
    private bool hasEnded;

    public Baseline.Mark? Rejoined { get; private set; }
    public bool EndsRun { get; private set; }

    /// <summary>It comes before the summary, so the summary's figures are those of the tick before.</summary>
    public void Observe(Solver solver)
    {
        if (!started && solver.Time >= start)
        {
            started = true;
            summary.ResetWorst();
        }

        if (!solver.IsTick)
        {
            return;
        }

        Rejoined = solver.Time > end ? baseline?.Matching((MacroSolver)solver) : null;
        bool isFreeAgain = baseline is null && hasEnded && summary.DelayRate < Nobody;
        bool isCalm = solver.Time >= calmFrom && !summary.HasQueue(solver);
        EndsRun = Rejoined is not null || isFreeAgain || isCalm;
        hasEnded = solver.Time >= end;
    }
}
