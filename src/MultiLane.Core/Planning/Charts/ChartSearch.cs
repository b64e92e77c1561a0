namespace MultiLane;

/// <summary>
/// Finds the most lanes that may be shut in each slot. It offers every slot one lane, then every slot that took it a
/// second, and so on. A slot that was refused stays so, since more work never gets a better verdict.
/// </summary>
internal sealed class ChartSearch(
    Project project,
    ChartSlots slots,
    IReadOnlyList<WorkSite> works,
    FailedDays? failures
)
{
    /// <summary>A few of a slot's hours are tried first, so that a hopeless one is soon given up.</summary>
    private const int FirstHoursTried = 8;

    /// <summary>A run of a spell also fills the road before it, and follows the traffic after it.</summary>
    private const int HoursAroundSpell = 1;

    private readonly ChartHours hours = slots.Hours;
    private readonly int[] lanes = new int[slots.Count];
    private readonly ChartTrial trial = new(project.Evaluator, slots.Hours) { MayGiveUp = !slots.IsWeekly };

    /// <summary>The trials that were adopted and came near a limit, in order.</summary>
    private readonly List<ChartTrial.Result> nearLimit = [];

    /// <summary>Less work can be worse only where a queue meets a ramp, a detour or another bottleneck.</summary>
    private readonly bool triesParts = project.Road.HasRamps || project.Road.Stretches.Any();

    /// <summary>The slots that took a lane only because the road holds traffic back before the work.</summary>
    public HashSet<int> MeteredSlots { get; } = [];

    /// <summary>
    /// The lanes by slot. The function says whether a slot may not have so many shut, whatever its traffic.
    /// </summary>
    public int[] Run(Func<int, int, bool> isBarred, RunContext context)
    {
        for (int closed = 1; closed <= works.Count; closed++)
        {
            var order = new ChartOrder(lanes, closed, slot => LoadOf(slot, closed), slots);
            var alone = slots.IsWeekly ? null : TryEachAlone(closed, context);
            for (int tried = 0; order.Next() is { } slot; tried++)
            {
                context.ReportProgress((closed - 1 + (double)tried / slots.Count) / works.Count);
                if (!isBarred(slot, closed) && TryClosing(slot, closed, alone?[slot], context))
                {
                    order.Accept(slot);
                }
            }
        }

        CheckOnCells(context);
        return lanes;
    }

    public List<Shift> WorkIn(int hour, int closed) =>
        closed == 0 ? [] : works[closed - 1].Shifts(hours.StartOf(hour), hours.StartOf(hour + 1));

    private SlotLoad LoadOf(int slot, int closed)
    {
        double[] loads = [.. slots.HoursOf(slot).Select(hour => WorkIn(hour, closed).Max(project.LoadDuring))];
        return new(Overloaded: (double)loads.Count(load => load > 1) / loads.Length, Mean: loads.Average());
    }

    private T[] InParallel<T>(int count, Func<int, RunContext, T> work, RunContext context)
    {
        var results = new T[count];
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = count == 1 ? 1 : project.ThreadCount ?? Environment.ProcessorCount,
            CancellationToken = context.Cancellation,
        };
        var quiet = context.Quiet;
        Parallel.For(0, count, threads, i => results[i] = work(i, quiet));
        return results;
    }

    /// <summary>One more lane in each hour of a dated chart by itself. Most hours need no other trial.</summary>
    private ChartTrial.Result?[] TryEachAlone(int closed, RunContext context) =>
        InParallel(
            hours.Count,
            (hour, quiet) => lanes[hour] == closed - 1 ? trial.Try(hour, WorkIn(hour, closed), quiet) : null,
            context
        );

    private bool TryClosing(int slot, int closed, ChartTrial.Result? alone, RunContext context)
    {
        if (alone is not null && !Accepts(alone.Impact))
        {
            return false;
        }

        int[] ownHours = slots.HoursOf(slot);
        bool staysAlone = alone is { Impact.HasNoQueue: true } && trial.SpellOf(slot) == (slot, slot);
        List<ChartTrial.Result> adopted = staysAlone ? [alone!] : [];
        var broken = new List<DateTime>();
        while (adopted.Count < ownHours.Length)
        {
            int first = adopted.Count;
            int count = Math.Min(Math.Max(first, FirstHoursTried), ownHours.Length - first);
            var results = InParallel(count, (i, quiet) => TryHour(ownHours[first + i], closed, quiet), context);
            foreach (var (whole, failure) in results)
            {
                adopted.Add(whole);
                broken.AddRange(failure is null ? [] : trial.DaysOf(failure));
            }

            if (broken.Count > 0 && failures?.CanBear(broken) != true)
            {
                return false;
            }
        }

        failures?.Add(broken);
        adopted.ForEach(trial.Adopt);
        if (adopted.Exists(result => project.ReliesOnBottleneck(result.Work, result.Impact)))
        {
            MeteredSlots.Add(slot);
        }
        nearLimit.AddRange(adopted.Where(result => project.Nearness(result.Impact) > 0));
        return true;
    }

    /// <summary>Runs the spells of queueing that come near a limit on the cells, and mends those that fail.</summary>
    private void CheckOnCells(RunContext context)
    {
        var bySpell = nearLimit
            .GroupBy(result => trial.SpellOf(result.Hour))
            .OrderByDescending(spell => project.Nearness(spell.Last().Impact));
        CellCheck.InBatches(
            bySpell,
            spell => spell.Key.Last - spell.Key.First + 1 + HoursAroundSpell,
            batch =>
            {
                var results = InParallel(
                    batch.Count,
                    (i, quiet) => trial.TryOnCells(batch[i].Last().Hour, quiet),
                    context
                );
                var broken = Array.FindAll(results, IsBroken);
                Array.ForEach(broken, result => Mend(result, context));
                return broken.Length == 0;
            }
        );
    }

    private bool IsBroken(ChartTrial.Result result) => project.Terms.VerdictOn(result.Impact) == Verdict.Broken;

    /// <summary>
    /// Unless a weekly chart can bear the day, the hour that joined the spell last loses a lane, until it holds.
    /// </summary>
    private void Mend(ChartTrial.Result? result, RunContext context)
    {
        while (result is not null && IsBroken(result))
        {
            var days = trial.DaysOf(result).ToList();
            if (failures?.CanBear(days) == true)
            {
                failures.Add(days);
                return;
            }

            result = LowerSpell(result.Hour) is { } closedHour ? trial.TryOnCells(closedHour, context.Quiet) : null;
        }
    }

    /// <summary>
    /// Takes a lane from an hour, or else from its spell's hour with the most. Returns one that still has work.
    /// </summary>
    private int? LowerSpell(int hour)
    {
        var (first, last) = trial.SpellOf(hour);
        var spell = Enumerable.Range(first, last - first + 1).ToList();
        int slot = slots.SlotOf(LanesIn(hour) > 0 ? hour : spell.MaxBy(LanesIn));
        lanes[slot] = Math.Max(lanes[slot] - 1, 0);
        foreach (int own in slots.HoursOf(slot))
        {
            trial.Lower(own, WorkIn(own, lanes[slot]));
        }

        int most = spell.MaxBy(LanesIn);
        return LanesIn(most) > 0 ? most : null;
    }

    /// <summary>The trial of the whole chart, and the first trial that fails: that one, or one of a part.</summary>
    private (ChartTrial.Result Whole, ChartTrial.Result? Failure) TryHour(int hour, int closed, RunContext context)
    {
        var whole = trial.Try(hour, WorkIn(hour, closed), context);
        if (!Accepts(whole.Impact))
        {
            return (whole, whole);
        }

        var parts = Parts(whole).ToList();

        // A weekly chart's threads are busy with its other weeks.
        var results =
            slots.IsWeekly || parts.Count < 2
                ? parts.Select(part => trial.Try(hour, whole.Work, context, part))
                : InParallel(parts.Count, (i, quiet) => trial.Try(hour, whole.Work, quiet, parts[i]), context);
        return (whole, results.FirstOrDefault(result => !AcceptsPart(result.Impact)));

        // The check on the cells runs only the whole, so it would miss a queue that a part has further on.
        bool AcceptsPart(Impact part) =>
            Math.Abs(part.Judged.MaxQueueLength - whole.Impact.Judged.MaxQueueLength) > project.Road.Sliver
                ? project.AcceptsUnchecked(part)
                : Accepts(part);
    }

    /// <summary>
    /// No contractor uses all of a chart, and a queue that is let go early can overload what lies beyond it. So the
    /// hours before this one, and those after it, are also tried with each smaller number of lanes.
    /// </summary>
    private IEnumerable<Func<int, IReadOnlyList<Shift>?>> Parts(ChartTrial.Result whole)
    {
        if (!triesParts || whole.LastHour == whole.FirstHour)
        {
            yield break;
        }

        (int First, int Last)[] sides = [(whole.Hour + 1, whole.LastHour), (whole.FirstHour, whole.Hour - 1)];
        foreach (var (first, last) in sides)
        {
            int most = Enumerable.Range(first, last - first + 1).Select(LanesIn).DefaultIfEmpty().Max();
            foreach (int fewer in Enumerable.Range(0, most))
            {
                yield return hour =>
                    hour >= first && hour <= last && LanesIn(hour) > fewer ? WorkIn(hour, fewer) : null;
            }
        }
    }

    /// <summary>A weekly chart may fail on some days, and room for the cells' error would count too many.</summary>
    private bool Accepts(Impact impact) =>
        slots.IsWeekly ? project.Terms.Accepts(impact) : project.AcceptsWithRoom(impact);

    private int LanesIn(int hour) => lanes[slots.SlotOf(hour)];
}
