namespace MultiLane;

/// <summary>
/// What every planner starts from: the road as it will be run, the terms, and the time that the demand spans.
/// </summary>
internal sealed class Site
{
    /// <summary>A constant demand spans a day, or twice the longest piece of work.</summary>
    public Site(Road road, PlanningTerms terms, SimulationOptions options, double longestWork = 0)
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
            options = options with { Duration = Math.Max(Week.HoursADay * road.Units.Hour, 2 * longestWork) };
        }

        terms.Validate();
        Road = road.AsPlanned();
        Terms = terms;
        ThreadCount = options.ThreadCount;
        Settings = new(road, options with { ThreadCount = 1, TimeStep = TimeStepMode.Fixed });
    }

    public Road Road { get; }
    public PlanningTerms Terms { get; }
    public SimulationSettings Settings { get; }
    public int? ThreadCount { get; }
    public double Duration => Settings.Duration;

    /// <summary>The rest of the progress is the planner's own.</summary>
    public static RunContext Searching(RunContext context) =>
        context with
        {
            ReportProgress = done => context.ReportProgress(0.1 + 0.9 * done),
        };

    /// <summary>
    /// Warns of what is odd about the road and the work, and runs the road without the work if that is needed.
    /// </summary>
    public Evaluator Open(IReadOnlyList<Work> works, RunContext context)
    {
        var ofWork = works.Select(work => work.SpeedWarning(Road)).OfType<string>().Take(1);
        foreach (string warning in RoadWarnings.For(Road, Duration).Concat(ofWork))
        {
            context.Warn(warning);
        }

        double approach = Road.Along(works[0].From);
        if (Terms.MaxQueueLength > approach)
        {
            context.Warn(
                Invariant.Text(
                    $"-MaxQueueLength is {Terms.MaxQueueLength:G4}, "
                        + $"but only {approach:G4} of road lies before the work, "
                        + $"and a queue that reaches the entry cannot be shown to keep it. Lengthen the road upstream."
                )
            );
        }

        if (QuietDays.Warning(Road, Duration) is { } quiet)
        {
            context.Warn(quiet);
        }

        return new(Road, Settings, Terms, context with { ReportProgress = done => context.ReportProgress(done / 10) });
    }

    /// <summary>Hours and days mean nothing on a normalised road.</summary>
    public void RequireRealUnits()
    {
        if (!Road.Units.IsReal)
        {
            throw InputException.Of(
                "UnitOnNormalizedRoad",
                $"This plans by the hour, but a normalised road has no units. Make the road with -Units Metric or US."
            );
        }
    }

    public RoadClock RequireClock(string parameter) =>
        Road.Clock
        ?? throw InputException.Of(
            "RoadNotDated",
            $"-{parameter} needs the days of the week, but the road has no dates. "
                + $"Give it dated demand with Set-RoadDemand."
        );

    /// <summary>
    /// The first time at or after the start at which the clock shows a multiple of a step, counted from midnight.
    /// </summary>
    public double FirstWhole(double step)
    {
        double sinceMidnight = Road.StartClock?.TimeOfDay.TotalSeconds ?? 0;
        return Math.Ceiling(sinceMidnight / step - 1e-9) * step - sinceMidnight;
    }

    /// <summary>Works out many things on all threads, in chunks, since most take only microseconds.</summary>
    public void ForEach<T>(int count, Func<int, RunContext, T> work, Action<T> deliver, RunContext context)
    {
        int size = Math.Clamp(count / 64, 1, 64);
        OrderedWork.Run(
            (count + size - 1) / size,
            ThreadCount,
            Chunk,
            (_, results) => results.ForEach(deliver),
            context
        );

        List<T> Chunk(int chunk, RunContext quiet) =>
            [.. Enumerable.Range(chunk * size, Math.Min(size, count - chunk * size)).Select(i => work(i, quiet))];
    }
}
