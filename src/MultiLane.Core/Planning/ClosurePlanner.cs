namespace MultiLane;

/// <summary>Tries one piece of work at every start.</summary>
internal sealed class ClosurePlanner
{
    private const double MostStarts = 1e6;

    private readonly Road road;
    private readonly ClosureSearch search;
    private readonly SimulationSettings settings;
    private readonly Work work;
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
        search.Terms.Validate();
        work = Work.On(road, search.Lane, search.From, search.To, search.Terms);
    }

    public void Run(Action<ClosureWindow> emit, RunContext context)
    {
        double[] starts = Starts();
        var evaluator = new Evaluator(
            road,
            settings,
            context with
            {
                ReportProgress = done => context.ReportProgress(done / 10),
            }
        );
        var windows = new List<ClosureWindow>();
        var searching = context with { ReportProgress = done => context.ReportProgress(0.1 + 0.9 * done) };
        OrderedWork.Run(starts.Length, threadCount, (i, quiet) => Try(starts[i], evaluator, quiet), Deliver, searching);
        var ofRoad = RoadWarnings.For(road, settings.Duration).Append(work.SpeedWarning(road)).OfType<string>();
        foreach (string warning in ofRoad.Concat(ClosureWindow.Warnings(windows)))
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

    private ClosureWindow Try(double start, Evaluator evaluator, RunContext context)
    {
        double end = start + search.WorkDuration;
        var impact = evaluator.Of(work.AddTo(road, new(start, null), new(end, null)), start, end, context);
        return ClosureWindow.Of(road, work, start, search.WorkDuration, impact, search.Terms) with { Search = search };
    }
}
