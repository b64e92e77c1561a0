namespace MultiLane;

/// <summary>Makes a lane closure chart: the most lanes that may be shut in each hour, as rows.</summary>
internal sealed class ChartPlanner
{
    private readonly PlannerCall call;
    private readonly Project project;
    private readonly ChartHours hours;
    private readonly ChartSlots slots;

    /// <summary>The work with one lane shut, with two, and so on. One lane always stays open.</summary>
    private readonly WorkSite[] works;

    private readonly ChartSearch search;

    /// <summary>No number of lanes is offered for fewer hours in a row.</summary>
    private readonly int fewestHours;

    private FailedDays? failures;

    /// <summary>The vehicles that divert in each hour of the demand; null on a road without detours.</summary>
    private double[]? diverted;

    public ChartPlanner(PlannerCall call, double from, double to)
    {
        this.call = call;
        project = call.Project;
        project.RequireRealUnits();
        if (!project.Terms.HasLimit)
        {
            throw InputException.Of(
                "LimitNeeded",
                $"Without a limit any lanes may be shut at any hour. "
                    + $"Give -MaxQueueLength, -MaxDelayMinutes, -MaxQueueDuration or -MaxDiverted."
            );
        }

        double shortest = Check.Between("MinDuration", call.MinDuration ?? 0, 0, Week.Hours * Week.SecondsAnHour);
        fewestHours = (int)Math.Ceiling(shortest / Week.SecondsAnHour - 1e-9);
        works = WorksOn(from, to);
        hours = new(project.Road, project.Duration);
        if (call.Confidence is { } share)
        {
            project.RequireClock("Confidence");
            failures = new(hours, Check.Between("Confidence", share, 0.5, 1));
        }

        if (hours.Count == 0 || failures?.Fewest == 0)
        {
            string needed = failures is null ? "clock hour" : "day of each day of the week";
            throw InputException.Of(
                "TooFewDays",
                $"The chart needs at least one whole {needed}. Give the road more demand."
            );
        }

        slots = new(hours, isWeekly: failures is not null);
        search = new(project, slots, works, failures);
    }

    public List<ClosureChartRow> Run(RunContext context)
    {
        context = call.Noting(context);
        bool keepsLimits = project.Open(works, Math.Max(fewestHours, 1) * Week.SecondsAnHour, context);

        context.WarnOf(keepsLimits ? null : PlanWarnings.RoadBreaksLimitsItself());
        int[] lanes = WithoutShortOpenings(search.Run(ShutsRoad, Project.Searching(context)), context);
        CountDiverted(lanes, context);
        var charted = new AffectedSpan(
            hours.StartOf(0),
            hours.StartOf(hours.Count),
            project.Road.Along(works[0].Usual.To)
        );
        int metered = search.MeteredSlots.Count(slot => lanes[slot] > 0);
        context.WarnOf(metered > 0 ? PlanWarnings.HeldBackUpstream($"{metered} of {slots.Count} hours") : null);
        context.WarnOf(OfFewDays(), FilledHours.Warning(project.Road, [charted]), OfBusyQuarter(lanes, context));

        var rows = call.IsNightly
            ? NightRows(lanes, context)
            : [.. lanes.Select((closed, slot) => RowOf(slot, count: 1, closed))];
        call.RowCount = rows.Count;
        return rows;
    }

    private WorkSite[] WorksOn(double from, double to)
    {
        var stretch = project.Road.CheckStretch(from, to);
        var shutFirst = project.Road.LanesFrom(call.Side, stretch.From, stretch.To);
        if (shutFirst.Count < 2)
        {
            throw InputException.Of(
                "NoLaneLeft",
                $"Fewer than two lanes run all the way from {from} to {to}, and a chart keeps one open. "
                    + $"Use Find-ClosureWindow to shut the road."
            );
        }

        return
        [
            .. Enumerable.Range(1, shutFirst.Count - 1).Select(count => project.WorkAt(shutFirst[..count], from, to)),
        ];
    }

    /// <summary>
    /// No confidence excuses a shut road, so one such week bars a weekly row, even in a day that is not whole.
    /// </summary>
    private bool ShutsRoad(int slot, int closed)
    {
        var others = works[closed - 1].Others;
        if (!others.EverShutsRoad)
        {
            return false;
        }

        var spans =
            slots.IsWeekly && project.Road is { Clock: { } clock, Demand.EndTime: { } end }
                ? ChartClosures.WeeklyShifts(RowOf(slot, count: 1, closed: 0), clock, end)
                : [(hours.StartOf(slot), hours.StartOf(slot + 1))];
        return spans.Any(span => others.ShutsRoad(span.Start, span.End));
    }

    private List<Shift>[] WorkByHour(int[] lanes) =>
        [.. Enumerable.Range(0, hours.Count).Select(hour => search.WorkIn(hour, lanes[slots.SlotOf(hour)]))];

    private ChartOutcome OutcomeOf(int[] lanes, RunContext context) =>
        new(project, hours, WorkByHour(lanes), call.Confidence, context);

    /// <summary>What is left is judged again, and loses a lane wherever it fails.</summary>
    private int[] WithoutShortOpenings(int[] found, RunContext context)
    {
        int[] lanes = slots.WithoutShortOpenings(found, fewestHours);
        bool isJudged = lanes.SequenceEqual(found);
        while (!isJudged)
        {
            var outcome = OutcomeOf(lanes, context);
            failures = outcome.Days;
            isJudged = outcome.Failures.Count == 0;
            if (!isJudged)
            {
                lanes[slots.SlotOf(outcome.Failures[0].Hour)]--;
                lanes = slots.WithoutShortOpenings(lanes, fewestHours);
            }
        }

        return lanes;
    }

    /// <summary>Each window is judged by itself, as a contractor would use it.</summary>
    private List<ClosureChartRow> NightRows(int[] lanes, RunContext context)
    {
        var windows = NightWindows.Of(slots, lanes, Math.Max(fewestHours, 1), Holds);
        return [.. windows.Select(window => RowOf(window.FirstSlot, window.Count, window.Closed))];

        bool Holds(NightWindow window)
        {
            int[] alone = new int[lanes.Length];
            foreach (int slot in SlotsFrom(window.FirstSlot, window.Count))
            {
                alone[slot] = window.Closed;
            }

            return OutcomeOf(alone, context).Failures.Count == 0;
        }
    }

    private void CountDiverted(int[] lanes, RunContext context)
    {
        if (project.Road.Detours.Count == 0)
        {
            return;
        }

        List<Shift> shifts = [.. WorkByHour(lanes).SelectMany(work => work)];
        var periods =
            shifts.Count == 0
                ? []
                : project.Evaluator.ByPeriod(shifts, context.Quiet).ConvertAll(period => period.Impact);
        var diverting = periods.FindAll(period => period.DivertedFlow > 0);
        diverted =
        [
            .. Enumerable
                .Range(0, hours.Count)
                .Select(hour =>
                    diverting.Sum(period =>
                        period.DivertedOverTime.Between(hours.StartOf(hour), hours.StartOf(hour + 1))
                    )
                ),
        ];
        context.WarnOf(DiversionChecks.Of(project.Road, project.Terms, periods));
    }

    /// <summary>
    /// Even if none of n days fails, the next may with a chance of about 1/(n + 1) at each edge of a period.
    /// </summary>
    private Warning? OfFewDays()
    {
        if (call.Confidence is not { } confidence)
        {
            return null;
        }

        double needed = Math.Ceiling(2 / (1 - confidence) - 1e-9);
        return failures!.Fewest < needed ? PlanWarnings.TooFewWeeks(failures.Fewest, confidence, needed) : null;
    }

    private Warning? OfBusyQuarter(int[] lanes, RunContext context)
    {
        if (!BusyQuarter.IsHidden(project.Road, works[0].Usual))
        {
            return null;
        }

        var work = Array.ConvertAll(WorkByHour(lanes), shifts => BusyQuarter.Of(project.Road, shifts));
        var outcome = new ChartOutcome(project, hours, work, call.Confidence, context);
        int tipped = outcome.Failures.DistinctBy(failure => slots.SlotOf(failure.Hour)).Count();
        return tipped == 0
            ? null
            : PlanWarnings.BusyQuarterHour($"{tipped} of {slots.Count} hours", BusyQuarter.PeakHourFactor);
    }

    private int[] SlotsFrom(int first, int count) =>
        [.. Enumerable.Range(0, count).Select(offset => slots.Beside(first, offset)!.Value)];

    /// <summary>The row for some slots in a row. Its capacity is the lowest in any of their hours.</summary>
    private ClosureChartRow RowOf(int first, int count, int closed)
    {
        var road = project.Road;
        int[] covered = SlotsFrom(first, count);
        int hour = slots.HoursOf(first)[0];
        var clock = hours.ClockOf(hour);
        double? time = slots.IsWeekly ? null : hours.StartOf(hour);
        var pieces = covered.SelectMany(slots.HoursOf).SelectMany(own => search.WorkIn(own, closed));
        var work = pieces.MinBy(piece => piece.Work.QueuedFlow)?.Work;
        var row = new ClosureChartRow
        {
            DayOfWeek = road.Clock is null ? null : clock.DayOfWeek,
            Hour = clock.Hour,
            StartTime = time is { } start ? road.Clock?.ToExactClock(start) ?? (object)start : null,
            LanesClosed = closed,
            Lane = work?.Lane ?? [],
            Capacity = work?.Capacity,
            QueueDischarge = work?.QueueDischarge,
            Speed = work?.Speed,
            Reliability = covered.Min(slot => failures?.ReliabilityOf(hours.ClockOf(slots.HoursOf(slot)[0]).DayOfWeek)),
            Days = failures?.DaysOf(clock.DayOfWeek),
            VehiclesDiverted = diverted is null
                ? null
                : covered.Sum(slot => slots.HoursOf(slot).Max(own => diverted[own])),
            From = works[0].Usual.From,
            To = works[0].Usual.To,
            Time = time,
            WorkDuration = count * Week.SecondsAnHour,
            Units = road.Units,
            Road = road,
            Call = call,
        };
        return row with { AsGiven = row };
    }
}
