namespace MultiLane;

/// <summary>What the work on a run's road does, against a run of the same road and settings without it.</summary>
internal sealed class PlanOutcome
{
    public PlanOutcome(SimulationResult result, GivenTerms given, RunContext context)
    {
        var road = result.Road;
        var settings = result.Settings;
        var closures = road.OwnWork.ToLookup(closure => closure.StartTime >= settings.Duration || closure.EndTime <= 0);
        Untried = [.. closures[true]];
        var tried = closures[false].OrderBy(closure => closure.StartTime ?? 0).ToList();
        Plan = Plan.On(road, tried, settings.Duration, given);
        NoBuildQueues = new(settings.Duration);
        var noBuild = new GridRun(
            Simulation.CreateSolver(Plan.Road, settings, context.Cancellation),
            context,
            history: NoBuildQueues
        );
        using var runs = new RunPair(
            new GridRun(Simulation.CreateSolver(road, settings, context.Cancellation), context),
            noBuildFrom: 0,
            () => noBuild
        );
        var looserZone = new LooserZone(new(road), settings);
        var counted = RoadChecks.CountedSpan(road);
        int taken = 0;
        foreach (var period in runs.Periods(Plan.Shifts, runsToEnd: true))
        {
            Periods.Add(
                looserZone.Complete(period.Within(counted)) with
                {
                    Closures = tried.GetRange(taken, period.Shifts.Count),
                }
            );
            taken += period.Shifts.Count;
        }

        noBuild.CatchUp(settings.Duration);
        NoBuildTotals = noBuild.Worst().Worst;
        OutlastsRun =
            tried.Exists(closure => closure.EndTime > settings.Duration * (1 + 1e-9))
            || (tried.Exists(closure => closure.EndTime is null) && road.AwaitsTraffic(settings.Duration));
        if (OutlastsRun)
        {
            Periods[^1] = Periods[^1] with { Impact = Periods[^1].Impact with { Cleared = false } };
        }

        Total = Periods.Count == 0 ? null : Impact.Together(Periods.ConvertAll(period => period.Impact));
    }

    public Plan Plan { get; }
    public List<WorkPeriod> Periods { get; } = [];

    /// <summary>The closures that lie outside the run.</summary>
    public IReadOnlyList<LaneClosure> Untried { get; }

    /// <summary>The run ends during work that has more traffic to meet.</summary>
    public bool OutlastsRun { get; }

    /// <summary>The sums and the worst figures of all periods; null if there is none.</summary>
    public Impact? Total { get; }

    /// <summary>Of the whole run without the work.</summary>
    public SummaryRow NoBuildTotals { get; }
    public QueueHistory NoBuildQueues { get; }

    /// <summary>The queues that the road has by itself while the work is felt.</summary>
    public List<QueueSample> NoBuildQueuesDuring(WorkPeriod period) =>
        NoBuildQueues.Between(period.Start, period.Impact.RecoveredAt);
}
