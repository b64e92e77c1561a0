using OxyPlot;

namespace MultiLane.IO;

/// <summary>Plots the length of the longest queue over time, against its limit: of one run, or of several.</summary>
internal static class QueuePlot
{
    private const string Title = "Length of the queue";
    private const int Height = 360;

    /// <summary>
    /// The axis's least end as a multiple of the limit, which keeps that clear of the top of the frame.
    /// </summary>
    private const double LimitHeadroom = 1.25;

    public static Chart Draw(PlotInput input)
    {
        var results = input.All<SimulationResult>();
        if (results.Count == 0)
        {
            throw PlotInput.Lacks(PlotKind.QueueLength, "one Result (-Output Result), or several to compare");
        }

        var limits = results.ConvertAll(result => input.Given.Over(Plan.TermsOf(result.Road)).MaxQueueLength);
        if (results.Count > 1 && !input.Range.HasTimes)
        {
            return Compared(results, limits);
        }

        var road = results[0].Road;
        var timelines = Timelines(results);
        double start = timelines.Min(line => line.Shift);
        double end = timelines.Max(line => line.Shift + line.Result.Settings.Duration);
        var (first, last) = input.Range.Within(start, end, ClockOf(results), road.Units);
        return results is [var only]
            ? Of(only, first, last, limits[0])
            : Compared(timelines, ClockOf(results), "Time", first, last, limits);
    }

    /// <summary>The plot of one run. The usual queues are those of the no-build run, without the work.</summary>
    public static Chart Of(
        SimulationResult result,
        double first,
        double last,
        double? limit,
        QueueHistory? usual = null
    )
    {
        var road = result.Road;
        var samples = result.Queues.Between(first, last);
        var without = usual?.Between(first, last) ?? [];
        var chart = new Chart(Title, Height);
        var time = new TimeAxis(chart, road.Units, road.Clock, first, last);
        double highest = samples.Concat(without).Max(sample => sample.Longest);
        string panel = AddPanel(chart, road, highest, [limit]);
        bool hasWork = WorkBands.Add(chart, panel, road, time, first, last);
        bool hasRampQueue = samples.Exists(sample => sample.RampLength > 0);
        bool hasUsualQueue = without.Exists(sample => sample.MainlineLength > 0);
        bool hasWaiting = samples.Exists(sample => sample.EntryLength > sample.Length);
        string? name = hasRampQueue || hasUsualQueue || hasWaiting ? "On the road" : null;
        chart.Area(panel, Colours.Queue, Points(samples, sample => sample.MainlineLength));
        chart.Line(panel, name, Colours.Alarm, Points(samples, sample => sample.Length));
        if (hasWaiting)
        {
            var whole = Points(samples, sample => sample.MainlineLength);
            chart.Line(panel, "With those waiting to enter", Colours.Alarm, whole, LineStyle.Dash);
        }

        if (hasRampQueue)
        {
            chart.Line(
                panel,
                "On a ramp",
                Colours.Blue,
                Points(samples, sample => sample.RampLength),
                LineStyle.DashDot
            );
        }

        if (hasUsualQueue)
        {
            chart.Line(
                panel,
                "Without the work",
                Colours.Ink,
                Points(without, sample => sample.MainlineLength),
                thickness: 1.2
            );
        }

        MarkLimits(chart, panel, road.Units, [limit]);
        chart.Model.Subtitle = Chart.Sentences(
            highest == 0 ? "No queue forms" : null,
            hasWork ? WorkBands.Key : null,
            samples.Exists(sample => sample.ReachesEntry)
                ? "The queue outgrows the road, so it is longer than drawn"
                : null
        );
        return chart;

        IEnumerable<DataPoint> Points(List<QueueSample> some, Func<QueueSample, double?> length) =>
            Chart.Points(some, sample => time.X(sample.Time), length);
    }

    /// <summary>
    /// The plot of several runs, cut to the time around the work or, if none has any, around the queues. Plans of one
    /// shift each are laid over each other from its start, as they may be days apart.
    /// </summary>
    public static Chart Compared(List<SimulationResult> results, List<double?> limits)
    {
        var shifts = results.ConvertAll(result => WorkBands.Spans(result.Road.OwnWork, 0, result.Settings.Duration));
        bool isAligned =
            shifts.TrueForAll(spans => spans.Count == 1) && shifts.DistinctBy(spans => spans[0].Start).Count() > 1;
        var timelines = isAligned
            ? [.. results.Select((result, i) => new Timeline(result, -shifts[i][0].Start))]
            : Timelines(results);
        double first = isAligned ? 0 : timelines.Min(line => line.Shift);
        double last = timelines.Max(line => line.Shift + line.Result.Settings.Duration);
        Func<SimulationResult, IEnumerable<double>> times = shifts.Exists(spans => spans.Count > 0)
            ? WorkTimes
            : QueueTimes;
        var busy = timelines.SelectMany(line => times(line.Result).Select(time => time + line.Shift)).ToList();
        if (busy.Count > 0 && 0.1 * (busy.Max() - busy.Min()) is > 0 and var margin)
        {
            first = Math.Max(busy.Min() - margin, first);
            last = Math.Min(busy.Max() + margin, last);
        }

        return isAligned
            ? Compared(timelines, clock: null, "Time since the work starts", first, last, limits)
            : Compared(timelines, ClockOf(results), "Time", first, last, limits);
    }

    /// <summary>When the work starts, and when the queue that it leaves is gone.</summary>
    private static double[] WorkTimes(SimulationResult result)
    {
        double duration = result.Settings.Duration;
        var spans = WorkBands.Spans(result.Road.OwnWork, 0, duration);
        if (spans.Count == 0)
        {
            return [];
        }

        var calm = result.Queues.Between(spans[^1].End, duration).Where(sample => sample.Longest == 0);
        return [spans[0].Start, calm.Select(sample => sample.Time).FirstOrDefault(duration)];
    }

    private static IEnumerable<double> QueueTimes(SimulationResult result) =>
        result.Queues.Samples.Where(sample => sample.Longest > 0).Select(sample => sample.Time);

    private static Chart Compared(
        List<Timeline> timelines,
        RoadClock? clock,
        string timeName,
        double first,
        double last,
        List<double?> limits
    )
    {
        var results = timelines.ConvertAll(line => line.Result);
        var road = results[0].Road;
        Alternatives.RequireComparable([.. results.Select(result => result.Road.Units)]);
        var chart = new Chart(Title, Height + Chart.LegendHeight);
        var time = new TimeAxis(chart, road.Units, clock, first, last, timeName);
        var lines = timelines.ConvertAll(line => line.Between(first, last));
        var all = lines.SelectMany(line => line).ToList();
        string panel = AddPanel(chart, road, all.Max(sample => sample.Longest), limits);
        for (int i = 0; i < lines.Count; i++)
        {
            var (colour, style) = Colours.OfAlternative(i, lines.Count);
            var points = Chart.Points(lines[i], sample => time.X(sample.Time), sample => sample.Longest);
            chart.Line(panel, Alternatives.InLegend(i, results[i].Road), colour, points, style, thickness: 2.2);
        }

        MarkLimits(chart, panel, road.Units, limits);
        chart.Model.Subtitle = Chart.Sentences(
            all.Exists(sample => sample.RampLength > 0) ? "The longest on the road or on a ramp" : null,
            all.Exists(sample => sample.ReachesEntry) ? "A queue outgrows its road, so it is longer than drawn" : null
        );
        return chart;
    }

    private static string AddPanel(Chart chart, Road road, double highest, List<double?> limits)
    {
        double top = Math.Max(Chart.WideHeadroom * highest, LimitHeadroom * limits.Max() ?? 0);
        return chart.Panel(0, 1, Chart.Label("Queue", road.Units.LengthUnit), 0, top);
    }

    private static void MarkLimits(Chart chart, string panel, UnitSystem units, List<double?> limits)
    {
        foreach (double limit in limits.OfType<double>().Distinct())
        {
            chart.Threshold(panel, limit, $"Limit, {units.Distance(limit).Exactly}");
        }
    }

    /// <summary>The runs' common clock if all are dated; else null, and they start together.</summary>
    private static RoadClock? ClockOf(List<SimulationResult> results) =>
        results.TrueForAll(result => result.Road.Clock is not null) ? results[0].Road.Clock : null;

    private static List<Timeline> Timelines(List<SimulationResult> results)
    {
        var clock = ClockOf(results);
        return results.ConvertAll(result => new Timeline(
            result,
            clock?.ToElapsedOrLater(result.Road.Clock!.ToExactClock(0)) ?? 0
        ));
    }

    /// <summary>A run, and when it starts on the plot's clock.</summary>
    private sealed record Timeline(SimulationResult Result, double Shift)
    {
        public List<QueueSample> Between(double first, double last)
        {
            double start = Math.Max(first - Shift, 0);
            double end = Math.Min(last - Shift, Result.Settings.Duration);
            var samples = start <= end ? Result.Queues.Between(start, end) : [];
            return samples.ConvertAll(sample => sample with { Time = sample.Time + Shift });
        }
    }
}
