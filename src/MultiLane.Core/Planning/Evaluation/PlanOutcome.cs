namespace MultiLane;

/// <summary>What the work on a run's road does, against a run of the same road and settings without it.</summary>
internal sealed class PlanOutcome
{
    public PlanOutcome(SimulationResult result, RunContext context)
    {
        var road = result.Road;
        var settings = result.Settings;
        var closures = road.OwnWork.ToLookup(closure => closure.StartTime >= settings.Duration || closure.EndTime <= 0);
        Untried = [.. closures[true]];
        var tried = closures[false].OrderBy(PeriodWatch.StartOf).ToList();
        double[] starts = [.. tried.Select(PeriodWatch.StartOf).Distinct()];
        var usual = new UsualRun(road.WithoutWork(), settings, starts, context);
        UsualQueues = usual.Queues;
        UsualTotals = usual.Totals;

        var solver = Simulation.CreateSolver(road, settings, context.Cancellation);
        var watch = new PeriodWatch(solver, tried, usual);
        Simulation.Drive(solver, [watch], context);
        Periods = watch.Periods();
        OutlastsRun =
            tried.Exists(closure => closure.EndTime > settings.Duration * (1 + 1e-9))
            || (tried.Exists(closure => closure.EndTime is null) && road.AwaitsTraffic(settings.Duration));
        if (OutlastsRun)
        {
            Periods[^1] = Periods[^1] with { Impact = Periods[^1].Impact with { Cleared = false } };
        }

        Total = Periods.Count == 0 ? null : Impact.Together(Periods.ConvertAll(period => period.Impact));
    }

    public List<WorkPeriod> Periods { get; }

    /// <summary>The closures that lie outside the run.</summary>
    public IReadOnlyList<LaneClosure> Untried { get; }

    /// <summary>The run ends during work that has more traffic to meet.</summary>
    public bool OutlastsRun { get; }

    /// <summary>The sums and the worst figures of all periods; null if there is none.</summary>
    public Impact? Total { get; }

    /// <summary>Of the whole run without the work.</summary>
    public SummaryRow UsualTotals { get; }
    public QueueHistory UsualQueues { get; }

    /// <summary>The queues that the road has by itself while the work is felt.</summary>
    public List<QueueSample> UsualQueuesDuring(WorkPeriod period) =>
        UsualQueues.Between(period.Start, period.Impact.FeltUntil);
}
