namespace MultiLane;

/// <summary>
/// Finds the most lanes that may be shut in each slot: an hour of the demand or, with a confidence, an hour of the
/// week. It offers every slot one lane, then every slot that took it a second, and so on. Without a detour, more work
/// never makes a queue shorter, so a slot that was refused stays so, and in the end none can take one more.
/// </summary>
internal sealed class ChartPlanner
{
    private readonly Site site;
    private readonly ChartHours hours;

    /// <summary>The work with one lane shut, with two, and so on. One lane always stays open.</summary>
    private readonly Work[] works;

    /// <summary>Each of those among the other closures of the road.</summary>
    private readonly SharedZone[] zones;

    /// <summary>The hours of the demand in each slot.</summary>
    private readonly int[][] slots;
    private readonly int[] lanes;
    private readonly FailedDays? failures;
    private readonly double? confidence;

    public ChartPlanner(Site site, double from, double to, RoadSide side, double? confidence)
    {
        this.site = site;
        this.confidence = confidence;
        site.RequireRealUnits();
        if (!site.Terms.HasLimit)
        {
            throw InputException.Of(
                "LimitNeeded",
                $"Without a limit any lanes may be shut at any hour. "
                    + $"Give -MaxQueueLength, -MaxDelayMinutes or -MaxQueueDuration."
            );
        }

        works = WorksOn(site, from, to, side);
        zones = Array.ConvertAll(works, work => new SharedZone(site, work));
        hours = new(site.Road, site.Duration);
        var all = Enumerable.Range(0, hours.Count);
        if (confidence is { } share)
        {
            site.RequireClock("Confidence");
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

        slots = failures is null
            ? [.. all.Select(hour => new[] { hour })]
            :
            [
                .. all.GroupBy(hour => Week.Hour(hours.ClockOf(hour)))
                    .OrderBy(slot => slot.Key)
                    .Select(slot => slot.ToArray()),
            ];
        lanes = new int[slots.Length];
    }

    public List<ClosureChartRow> Run(RunContext context)
    {
        var evaluator = site.Open(works, context);
        if (!evaluator.KeepsLimitsWithoutWork)
        {
            context.Warn(
                "The road breaks the limits at times without any work. The chart shuts no lane while such a "
                    + "queue stands, and counts only the queues that meet the work."
            );
        }

        var trial = new ChartTrial(evaluator, hours, works);
        var searching = Site.Searching(context);
        for (int closed = 1; closed <= works.Length; closed++)
        {
            var order = new ChartOrder(
                lanes,
                closed,
                slot => LoadOf(evaluator, slot, closed),
                isWeekly: failures is not null
            );
            for (int tried = 0; order.Next() is { } slot; tried++)
            {
                searching.ReportProgress((closed - 1 + (double)tried / slots.Length) / works.Length);
                if (Takes(trial, slot, closed, context))
                {
                    order.Accept(slot);
                }
            }
        }

        // A detour caps the delay, so a tighter zone holds fewer vehicles, and a refused slot may fit by now.
        bool mayFit = site.Road.Detours.Count > 0 && site.Terms.MaxQueueLength is not null;
        while (mayFit)
        {
            mayFit = OfferAgain(trial, searching);
        }

        WarnOfFewDays(context);
        WarnOfWhatIsMet(context);
        return [.. Enumerable.Range(0, slots.Length).Select(RowOf)];
    }

    /// <summary>The same row for fewer lanes, as a night's windows need it.</summary>
    public ClosureChartRow WithLanes(ClosureChartRow row, int closed)
    {
        var work = closed == 0 ? null : works[closed - 1];
        return row with
        {
            LanesClosed = closed,
            Lane = work?.Lane ?? [],
            Capacity = work?.Capacity,
            QueueDischarge = work?.QueueDischarge,
            Speed = work?.Speed,
        };
    }

    private static Work[] WorksOn(Site site, double from, double to, RoadSide side)
    {
        var road = site.Road;
        var stretch = road.CheckStretch(from, to);
        var present = road
            .Lanes.Select(lane => lane.Number)
            .Except(road.AbsentLanes(stretch.From, stretch.To))
            .ToList();
        if (present.Count < 2)
        {
            throw InputException.Of(
                "NoLaneLeft",
                $"Fewer than two lanes run all the way from {from} to {to}, and a chart keeps one open. "
                    + $"Use Find-ClosureWindow to shut the road."
            );
        }

        var shutFirst = side == RoadSide.Slow ? present : [.. present.OrderDescending()];
        return
        [
            .. Enumerable
                .Range(1, present.Count - 1)
                .Select(count => Work.On(road, shutFirst[..count], from, to, site.Terms)),
        ];
    }

    /// <summary>Whether any slot took one more lane.</summary>
    private bool OfferAgain(ChartTrial trial, RunContext context)
    {
        bool anyTook = false;
        for (int slot = 0; slot < slots.Length; slot++)
        {
            context.ReportProgress((double)slot / slots.Length);
            if (lanes[slot] < works.Length && Takes(trial, slot, lanes[slot] + 1, context))
            {
                lanes[slot]++;
                anyTook = true;
            }
        }

        return anyTook;
    }

    private SlotLoad LoadOf(Evaluator evaluator, int slot, int closed)
    {
        double[] loads =
        [
            .. slots[slot]
                .Select(hour => evaluator.Bound.Load(works[closed - 1], hours.StartOf(hour), hours.StartOf(hour + 1))),
        ];
        return new(Overloaded: (double)loads.Count(load => load > 1) / loads.Length, Mean: loads.Average());
    }

    /// <summary>Tries the slot's hours a few at a time, so that a hopeless one is soon given up.</summary>
    private bool Takes(ChartTrial trial, int slot, int closed, RunContext context)
    {
        const int AtATime = 8;
        if (ShutsRoad(slot, closed))
        {
            return false;
        }

        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = site.ThreadCount ?? -1,
            CancellationToken = context.Cancellation,
        };
        var results = new ChartTrial.Result[slots[slot].Length];
        var broken = new List<DateTime>();
        for (int first = 0; first < results.Length; first += AtATime)
        {
            int end = Math.Min(first + AtATime, results.Length);
            Parallel.For(first, end, threads, i => results[i] = trial.Try(slots[slot][i], closed, context.Quiet));
            broken.AddRange(results[first..end].Where(result => !result.Impact.Keeps(site.Terms)).SelectMany(DaysOf));
            if (broken.Count > 0 && failures?.CanBear(broken) != true)
            {
                return false;
            }
        }

        failures?.Add(broken);
        Array.ForEach(results, trial.Adopt);
        return true;
    }

    /// <summary>No confidence excuses a shut road, so one such week bars a weekly row.</summary>
    private bool ShutsRoad(int slot, int closed)
    {
        var zone = zones[closed - 1];
        return zone.EverShutsRoad && SpansOf(slot).Any(span => zone.ShutsRoad(span.Start, span.End));
    }

    /// <summary>A weekly row also repeats in the parts of the demand that were not charted.</summary>
    private IEnumerable<(double Start, double End)> SpansOf(int slot) =>
        failures is not null && site.Road is { Clock: { } clock, Demand.EndTime: { } end }
            ? ChartClosures.WeeklyShifts(RowOf(slot), clock, end)
            : slots[slot].Select(hour => (hours.StartOf(hour), hours.StartOf(hour + 1)));

    private void WarnOfWhatIsMet(RunContext context)
    {
        var charted = new FeltSpan(hours.StartOf(0), hours.StartOf(hours.Count), site.Road.Along(works[0].To));
        var ofCapacity = zones.Select((zone, fewer) => zone.CapacityWarning(SpansWith(closed: fewer + 1)));
        foreach (string warning in ofCapacity.Prepend(FilledHours.Warning(site.Road, [charted])).OfType<string>())
        {
            context.Warn(warning);
        }

        // A night's windows also offer fewer lanes than the hour takes.
        List<(double Start, double End)> SpansWith(int closed) =>
            [.. Enumerable.Range(0, slots.Length).Where(slot => lanes[slot] >= closed).SelectMany(SpansOf)];
    }

    /// <summary>A queue that breaks a limit counts against every day on which it stands.</summary>
    private IEnumerable<DateTime> DaysOf(ChartTrial.Result result) =>
        Enumerable
            .Range(result.FirstHour, Math.Max(result.LastHour, result.Hour) - result.FirstHour + 1)
            .Select(hour => hours.ClockOf(hour).Date)
            .Distinct();

    /// <summary>
    /// Even if none of n days fails, the next may with a chance of about 1/(n + 1) at each edge of a period.
    /// </summary>
    private void WarnOfFewDays(RunContext context)
    {
        double needed = Math.Ceiling(2 / (1 - confidence ?? 0) - 1e-9);
        if (failures?.Fewest < needed)
        {
            string advice = double.IsFinite(needed)
                ? Invariant.Text($"Give at least {needed} weeks of counts.")
                : "No number of days shows that.";
            context.Warn(
                Invariant.Text(
                    $"The chart rests on as few as {failures.Fewest} days of a day of the week, "
                        + $"too few for -Confidence {confidence}: other weeks will break the limits more often. "
                        + $"{advice}"
                )
            );
        }
    }

    private ClosureChartRow RowOf(int slot)
    {
        var road = site.Road;
        int hour = slots[slot][0];
        var clock = hours.ClockOf(hour);
        double? time = failures is null ? hours.StartOf(hour) : null;
        var row = new ClosureChartRow
        {
            DayOfWeek = road.Clock is null ? null : clock.DayOfWeek,
            Hour = clock.Hour,
            StartTime = time is { } start ? road.Clock?.ToExactClock(start) ?? (object)start : null,
            Reliability = failures?.ReliabilityOf(clock.DayOfWeek),
            Days = failures?.DaysOf(clock.DayOfWeek),
            From = works[0].From,
            To = works[0].To,
            Time = time,
            WorkDuration = Week.SecondsAnHour,
            Units = road.Units,
            Road = road,
        };
        return WithLanes(row, lanes[slot]);
    }
}
