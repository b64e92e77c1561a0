namespace MultiLane;

/// <summary>Turns a planner's row back into the closure that it was tried with.</summary>
internal static class WindowClosures
{
    /// <summary>A CSV file keeps whole seconds.</summary>
    private static readonly TimeSpan ClockPrecision = TimeSpan.FromSeconds(1);

    /// <summary>
    /// The road is as the planner ran it. A given capacity or discharge takes the place of the row's.
    /// </summary>
    public static Road WithWindow(
        this Road road,
        ClosureWindow window,
        double? capacity,
        double? queueDischarge,
        Action<Warning> warn
    )
    {
        double start = Start(road, window, warn);
        double end = start + Check.Positive("WorkDuration", window.WorkDuration);
        CheckEnd(road, window, end);
        var work = new Work(window.Lane, window.From, window.To)
        {
            Capacity = capacity ?? (window.Capacity == 0 ? null : window.Capacity),
            QueueDischarge = queueDischarge ?? window.QueueDischarge,
            Speed = window.Speed,
        };
        IClosureOrigin origin = window.Study is { } study
            ? new PlanTerms(study.Site.Terms, window.ShiftCost)
            : new RowWithoutTerms();
        var plan = work.AddTo(road, At(start), At(end)).AsPlanned();
        return plan with { Closures = [.. plan.Closures.SkipLast(1), plan.Closures[^1] with { Origin = origin }] };

        // Clock times stay put when the road gets other demand.
        Moment At(double time) =>
            window.StartTime is DateTime ? new(0, road.Clock!.ToExactClock(time)) : new(time, null);
    }

    /// <summary>Whether the row's Time is its StartTime on this road's clock.</summary>
    public static bool Confirms(this Road road, ClosureWindow window) =>
        window.StartTime is DateTime date && (road.Clock?.ToClock(window.Time) - date)?.Duration() < ClockPrecision;

    /// <summary>Someone who edits a row's times must not get the old closure in silence.</summary>
    private static void CheckEnd(Road road, ClosureWindow window, double end)
    {
        bool agrees = window.EndTime switch
        {
            DateTime date => road.Clock is null || (road.Clock.ToClock(end) - date).Duration() < ClockPrecision,

            // A row without an EndTime reads as 0.
            double time => time == 0 || Math.Abs(time - end) <= 1e-9 * end,
            _ => true,
        };
        if (!agrees)
        {
            throw InputException.Of(
                "UnexpectedInput",
                $"A row's StartTime and WorkDuration end at {road.When(end)}, "
                    + $"but its EndTime is {window.EndTime}. Make them agree, or leave EndTime out."
            );
        }
    }

    /// <summary>
    /// The row's Time is exact on the road that it was found for. On one that starts at another time, its clock counts.
    /// </summary>
    private static double Start(Road road, ClosureWindow window, Action<Warning> warn)
    {
        if (window.StartTime is not DateTime date)
        {
            return Quantity.Duration("StartTime", window.StartTime, road.Units);
        }

        if (road.Confirms(window))
        {
            return window.Time;
        }

        double start = new Moment(0, date).On(road.Clock, "StartTime");
        if (road.Clock!.IsAmbiguous(date))
        {
            warn($"The window's start, {TimeText.Clock(date)}, comes twice in {road.TimeZone}. The first is taken.");
        }

        return start;
    }

    /// <summary>A row from a file has lost its search, but its closure is still the planned work.</summary>
    private sealed record RowWithoutTerms : IClosureOrigin;
}
