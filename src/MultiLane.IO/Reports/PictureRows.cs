using static MultiLane.IO.Amounts;

namespace MultiLane.IO;

/// <summary>The rows behind a report's pictures, which a workbook gives in their place.</summary>
internal static class PictureRows
{
    private const int NormalisedSteps = 200;
    private const int MinutesInLongStep = 15;
    private const int MinutesAroundWork = 30;

    public static RowsBlock Hours(ChartResult chart) =>
        new(() =>
        {
            var units = chart.Units;
            (string, Func<ClosureChartRow, Shown>)[] start = chart.IsWeekly
                ? [("Day", row => $"{row.DayOfWeek}"), ("Hour from", row => Count(row.Hour))]
                : [("Start", row => Instant.OfRow(row.StartTime, units))];
            (string, Func<ClosureChartRow, Shown>)[] diverted = chart.Rows.Any(row => row.VehiclesDiverted is not null)
                ? [("Vehicles diverted", row => units.Vehicles(row.VehiclesDiverted))]
                : [];
            return TableBlock.Of(
                new(chart.IsNightly ? "Windows" : "Hours", "The chart as a list"),
                chart.Rows,
                [
                    .. start,
                    ("Lasts", row => new Amount(row.WorkDuration / units.Hour, AmountKind.Hours, units).Exactly),
                    ("Lanes that may close", row => Count(row.LanesClosed)),
                    ("Capacity of an open lane", row => units.Flow(row.Capacity)),
                    .. diverted,
                ]
            );
        });

    public static RowsBlock Runs(RiskResult risk) =>
        new(() =>
        {
            var runs = new WindowResult([.. risk.Runs], risk.Terms);
            return TableBlock.Of(
                new("Runs", "Each run, with its day and the capacity of the work zone"),
                risk.Runs,
                [
                    ("Start", run => Instant.OfRow(run.StartTime, risk.Units)),
                    ("Capacity of an open lane", run => risk.Units.Flow(run.Capacity)),
                    .. WindowReport.Columns(runs),
                ]
            );
        });

    public static RowsBlock Queue(SimulationResult result, List<WorkPeriod> periods) =>
        new(() =>
        {
            var road = result.Road;
            var units = road.Units;
            List<(string, Func<QueueSample, Shown>)> columns =
            [
                ("Time", sample => Instant.On(road, sample.Time)),
                ("Queue on the road", sample =>
                    units.Distance(sample.Length) with
                    {
                        Precision = sample.ReachesEntry && units.IsReal ? Precision.Over : Precision.Modelled,
                    }
                ),
            ];
            if (road.OnRamps.Count > 0)
            {
                columns.Add(("Queue on a ramp", sample => units.Distance(sample.RampLength)));
            }

            return TableBlock.Of(
                new("Queue", $"The longest unbroken queue from each time to the next{Scope(periods)}"),
                Peaks(result, Spans(result, periods)),
                columns
            );
        });

    public static RowsBlock Trips(SimulationResult result, List<WorkPeriod> periods) =>
        new(() =>
        {
            var road = result.Road;
            var units = road.Units;
            var spans = Spans(result, periods);
            return TableBlock.Of(
                new(
                    "Trips",
                    $"A trip along the whole road, by when it sets out{Scope(periods)}; "
                        + "empty if it does not arrive in the run"
                ),
                result.TravelTime.Where(trip => Holds(spans, trip.Time)),
                [
                    ("Sets out", trip => Instant.On(road, trip.Time)),
                    ("Travel time", trip => units.Minutes(trip.TravelTime / units.Minute)),
                    ("Delay", trip => units.Minutes(trip.DelayMinutes)),
                ]
            );
        });

    public static RowsBlock Estimates(List<DetectorEstimate> estimates) =>
        new(() =>
            TableBlock.Of(
                new("Estimates", "Each measurement beside its estimates"),
                estimates,
                [
                    ("Time", row => new Instant(row.Clock, row.Time, row.Units)),
                    ("Station", row => row.Detector),
                    ("Lane", row => Count(row.Lane)),
                    ("Speed, measured", row => row.Units.Pace(row.MeasuredSpeed)),
                    ("Speed, plain model", row => row.Units.Pace(row.Speed)),
                    ("Speed, corrected", row => row.Units.Pace(row.CorrectedSpeed)),
                    ("Speed, interpolation", row => row.Units.Pace(row.BaselineSpeed)),
                    ("Flow, measured", row => row.Units.Flow(row.MeasuredFlow)),
                    ("Flow, plain model", row => row.Units.Flow(row.Flow)),
                    ("Flow, corrected", row => row.Units.Flow(row.CorrectedFlow)),
                    ("Flow, interpolation", row => row.Units.Flow(row.BaselineFlow)),
                ]
            )
        );

    private static string Scope(List<WorkPeriod> periods) => periods.Count == 0 ? "" : ", around the work";

    /// <summary>From shortly before each period until traffic has recovered; without any, the whole run.</summary>
    private static List<(double First, double Last)> Spans(SimulationResult result, List<WorkPeriod> periods)
    {
        double duration = result.Settings.Duration;
        double margin = result.Road.Units.IsReal ? MinutesAroundWork * Seconds.PerMinute : duration;
        return periods.Count == 0
            ? [(0, duration)]
            : periods.ConvertAll(period =>
                (Math.Max(period.Start - margin, 0), Math.Min(period.Impact.RecoveredAt + margin, duration))
            );
    }

    private static bool Holds(List<(double First, double Last)> spans, double time) =>
        spans.Exists(span => time >= span.First && time <= span.Last * (1 + 1e-9));

    /// <summary>The run's samples come at uneven times. These come at even ones, and lose no peak.</summary>
    private static IEnumerable<QueueSample> Peaks(SimulationResult result, List<(double First, double Last)> spans)
    {
        double duration = result.Settings.Duration;
        double covered = Math.Min(spans.Sum(span => span.Last - span.First), duration);
        int minutes = covered <= Seconds.PerDay ? 1 : MinutesInLongStep;
        double step = result.Road.Units.IsReal ? minutes * Seconds.PerMinute : duration / NormalisedSteps;
        var byStep = result.Queues.Samples.ToLookup(sample => (int)(sample.Time / step));
        foreach (int i in Enumerable.Range(0, (int)(duration / step) + 1).Where(i => Holds(spans, i * step)))
        {
            QueueSample[] within = [result.Queues.At(i * step), .. byStep[i]];
            yield return new(
                i * step,
                within.Max(sample => sample.Length),
                within.Max(sample => sample.RampLength),
                within.Any(sample => sample.ReachesEntry)
            );
        }
    }
}
