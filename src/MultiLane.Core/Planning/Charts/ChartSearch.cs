namespace MultiLane;

/// <summary>
/// Finds the most lanes that may be shut in each slot. It offers every slot one lane, then every slot that took it a
/// second, and so on. A slot that was refused stays so, since more work never gets a better verdict.
/// </summary>
internal sealed class ChartSearch(Site site, ChartSlots slots, IReadOnlyList<WorkSite> works, FailedDays? failures)
{
    /// <summary>A slot's hours are tried a few at a time, so that a hopeless one is soon given up.</summary>
    private const int HoursAtATime = 8;

    private readonly ChartHours hours = slots.Hours;
    private readonly int[] lanes = new int[slots.Count];

    /// <summary>Less work can be worse only where a queue meets a ramp, a detour or another bottleneck.</summary>
    private readonly bool triesParts = site.Road.HasRamps || site.Road.Stretches.Any();

    /// <summary>
    /// The lanes by slot. The function says whether a slot may not have so many shut, whatever its traffic.
    /// </summary>
    public int[] Run(Func<int, int, bool> isBarred, RunContext context)
    {
        var evaluator = site.Evaluator(context);
        var trial = new ChartTrial(evaluator, hours);
        for (int closed = 1; closed <= works.Count; closed++)
        {
            var order = new ChartOrder(lanes, closed, slot => LoadOf(evaluator, slot, closed), slots);
            for (int tried = 0; order.Next() is { } slot; tried++)
            {
                context.ReportProgress((closed - 1 + (double)tried / slots.Count) / works.Count);
                if (!isBarred(slot, closed) && TryClosing(trial, slot, closed, context))
                {
                    order.Accept(slot);
                }
            }
        }

        return lanes;
    }

    public List<Shift> WorkIn(int hour, int closed) =>
        closed == 0 ? [] : works[closed - 1].Shifts(hours.StartOf(hour), hours.StartOf(hour + 1));

    private SlotLoad LoadOf(Evaluator evaluator, int slot, int closed)
    {
        double[] loads = [.. slots.HoursOf(slot).Select(hour => WorkIn(hour, closed).Max(Load))];
        return new(Overloaded: (double)loads.Count(load => load > 1) / loads.Length, Mean: loads.Average());

        double Load(Shift shift) => evaluator.Bound.Load(shift.Work, shift.Start, shift.End);
    }

    private bool TryClosing(ChartTrial trial, int slot, int closed, RunContext context)
    {
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = site.ThreadCount ?? -1,
            CancellationToken = context.Cancellation,
        };
        int[] ownHours = slots.HoursOf(slot);
        var results = new (ChartTrial.Result Whole, ChartTrial.Result? Failure)[ownHours.Length];
        var broken = new List<DateTime>();
        for (int first = 0; first < results.Length; first += HoursAtATime)
        {
            int end = Math.Min(first + HoursAtATime, results.Length);
            Parallel.For(first, end, threads, i => results[i] = TryHour(trial, ownHours[i], closed, context.Quiet));
            broken.AddRange(
                results[first..end]
                    .Select(result => result.Failure)
                    .OfType<ChartTrial.Result>()
                    .SelectMany(trial.DaysOf)
            );
            if (broken.Count > 0 && failures?.CanBear(broken) != true)
            {
                return false;
            }
        }

        failures?.Add(broken);
        Array.ForEach(results, result => trial.Adopt(result.Whole));
        return true;
    }

    /// <summary>The trial of the whole chart, and the first trial that fails: that one, or one of a part.</summary>
    private (ChartTrial.Result Whole, ChartTrial.Result? Failure) TryHour(
        ChartTrial trial,
        int hour,
        int closed,
        RunContext context
    )
    {
        var whole = trial.Try(hour, WorkIn(hour, closed), context);
        var parts = Parts(whole).Select(part => trial.Try(hour, whole.Work, context, part));
        return (whole, parts.Prepend(whole).FirstOrDefault(result => !site.Terms.Accepts(result.Impact)));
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

    private int LanesIn(int hour) => lanes[slots.SlotOf(hour)];
}
