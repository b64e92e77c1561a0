namespace MultiLane;

/// <summary>
/// Starts the worst figures afresh when the work starts, and ends the run once the work has left no trace, or once
/// traffic is calm from a given time on. Without a baseline, the road has no delay of its own.
/// </summary>
internal sealed class Recovery(
    Baseline? baseline,
    SummaryObserver summary,
    BlameObserver blame,
    IReadOnlyList<Shift> shifts,
    double? calmFrom
) : IObserver
{
    /// <summary>Fewer delayed vehicles than this are rounding.</summary>
    private const double Nobody = 1e-6;

    private bool started;
    private bool hasEnded;

    /// <summary>A queue or a slow zone lets its traffic go as a dense platoon, which may queue again further on.</summary>
    private bool hasPlatoon = shifts[0].Work.Speed is not null;

    public Baseline.Mark? Rejoined { get; private set; }

    /// <summary>Since when the work has caused no queue, from the given time on; null while it does.</summary>
    public double? CalmSince { get; private set; }

    public bool EndsRun { get; private set; }

    /// <summary>It comes before the summary, so the summary's figures are those of the tick before.</summary>
    public void Observe(Solver solver)
    {
        if (!started && solver.Time >= shifts[0].Start)
        {
            started = true;
            summary.ResetWorst();
            blame.ResetWorst();
        }

        if (!solver.IsTick)
        {
            return;
        }

        Rejoined = solver.Time > shifts[^1].End ? baseline?.Matching((MacroSolver)solver) : null;
        bool isFreeAgain = baseline is null && hasEnded && summary.DelayRate < Nobody;
        hasPlatoon |= blame.HasQueue;
        CalmSince = solver.Time >= calmFrom && IsCalm(solver) ? CalmSince ?? solver.Time : null;
        bool staysCalm = solver.Time - CalmSince >= (hasPlatoon ? DriveToEnd(solver.Model) : 0);
        EndsRun = Rejoined is not null || isFreeAgain || staysCalm;
        hasEnded = solver.Time >= shifts[^1].End;
    }

    private double DriveToEnd(RoadModel model) =>
        (model.Road.Length - model.Road.Along(shifts[0].Work.From)) / model.Laws.Min(law => law.FreeSpeed);

    /// <summary>No queue stands, or only the road's own, with as many vehicles as without the work.</summary>
    private bool IsCalm(Solver solver)
    {
        if (!summary.HasQueue(solver))
        {
            return true;
        }

        double usual = baseline?.Record.DelayRateAt(Math.BitDecrement(solver.Time)) ?? 0;
        return usual > 0 && !blame.HasQueue && Math.Abs(summary.DelayRate - usual) <= 1 + 0.002 * usual;
    }
}
