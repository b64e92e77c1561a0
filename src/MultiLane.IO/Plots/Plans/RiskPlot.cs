using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Plots how a figure is distributed over the runs of a risk: a histogram for one, or exceedance curves for several.
/// </summary>
internal static class RiskPlot
{
    private const int Height = 380;
    private const int MostBins = 20;
    private const double BarGap = 0.05;

    public static Chart Draw(PlotInput input)
    {
        var risks = PlannerResults.Of<RiskResult>(input, PlotKind.ClosureRisk, "the rows of Measure-ClosureRisk");
        return Of(risks, RiskMeasure.Deciding(risks[0]));
    }

    public static Chart Of(List<RiskResult> risks, RiskMeasure measure)
    {
        var chart = risks is [{ Runs.Count: > 0 } only] ? Histogram(only, measure) : Curves(risks, measure);
        bool isCutOff =
            measure == RiskMeasure.Queue && risks.Exists(risk => risk.Runs.Any(run => run.QueueReachedEntry));
        chart.Model.Subtitle = Chart.Sentences(
            chart.Model.Subtitle,
            isCutOff ? "Some queues outgrow the road, and are longer than drawn" : null
        );
        return chart;
    }

    private static Chart Histogram(RiskResult risk, RiskMeasure measure)
    {
        double? limit = measure.LimitOf(risk);
        double[] values = [.. risk.Runs.Select(measure.OfRun)];
        double reach = Reach(values.Append(limit ?? 0));
        double width = BinWidth(reach, limit);

        // A bin holds its upper end, as a limit does.
        var bins = values.CountBy(value => Math.Max((int)Math.Ceiling(value / width - 1e-9) - 1, 0));
        var chart = new Chart($"{measure.Name} in {Amounts.Counted(values.Length, "run")}", Height);
        chart.Bottom(AxisLabel(measure, risk.Units), 0, (Math.Ceiling(reach / width) + 1) * width);
        double top = 1.2 * 100 * bins.Max(bin => bin.Count) / values.Length;
        string panel = chart.Panel(0, 1, "Share of the runs (%)", 0, Math.Min(top, 110));
        foreach (var (bin, count) in bins)
        {
            var fill = (bin + 0.5) * width > limit ? Colours.Alarm : Colours.Sky;
            chart.Box(
                panel,
                new((bin + BarGap) * width, 0),
                new((bin + 1 - BarGap) * width, 100.0 * count / values.Length),
                fill
            );
        }

        MarkLimits(chart, panel, [risk], measure);
        chart.Model.Subtitle = values.Any(value => value > limit) ? "Dark bars are beyond the limit" : "";
        return chart;
    }

    /// <summary>A round width, or one that puts the limit between two bins.</summary>
    private static double BinWidth(double reach, double? limit)
    {
        double round = Ticks.Step(reach, MostBins);
        bool canAlign = limit > round / 10;
        return canAlign ? limit!.Value / Math.Max(Math.Round(limit.Value / round), 1) : round;
    }

    private static Chart Curves(List<RiskResult> risks, RiskMeasure measure)
    {
        var chart = new Chart($"{measure.Name}: how often it is exceeded", Height + Chart.LegendHeight);
        var known = risks.SelectMany(risk => risk.Runs.Select(measure.OfRun).Concat(measure.Percentiles(risk.Risk)));
        double end = Chart.WideHeadroom * Reach(known.Concat(risks.Select(risk => measure.LimitOf(risk) ?? 0)));
        chart.Bottom(AxisLabel(measure, risks[0].Units), 0, end);
        string panel = chart.Panel(0, 1, "Runs with more (%)", 0, 110);
        for (int i = 0; i < risks.Count; i++)
        {
            var (colour, style) = Colours.OfAlternative(i, risks.Count);
            string? name = risks.Count == 1 ? null : Alternatives.InLegend(i, risks[i].Road);
            if (risks[i].Runs.Count > 0)
            {
                chart.Line(
                    panel,
                    name,
                    colour,
                    Exceedance([.. risks[i].Runs.Select(measure.OfRun).Order()], end),
                    style,
                    2.2
                );
            }
            else
            {
                var points = measure
                    .Percentiles(risks[i].Risk)
                    .Zip(RiskMeasure.Ranks, (value, rank) => new DataPoint(value, 100 * (1 - rank)));
                chart.Dots(panel, name, colour, points, size: 5);
                chart.Model.Subtitle = "Dots are the three percentiles that a row from a file or a job keeps";
            }
        }

        MarkLimits(chart, panel, risks, measure);
        return chart;
    }

    private static IEnumerable<DataPoint> Exceedance(double[] sorted, double end)
    {
        yield return new(0, 100.0 * sorted.Count(value => value > 0) / sorted.Length);
        for (int i = 0; i < sorted.Length; i++)
        {
            if (sorted[i] > 0)
            {
                yield return new(sorted[i], 100.0 * (sorted.Length - i) / sorted.Length);
                yield return new(sorted[i], 100.0 * (sorted.Length - i - 1) / sorted.Length);
            }
        }

        yield return new(end, 0);
    }

    /// <summary>The highest value for the axis; 1 if all are about zero, as an axis needs a length.</summary>
    private static double Reach(IEnumerable<double> values) =>
        values.Where(double.IsFinite).DefaultIfEmpty().Max() is > 0.01 and var highest ? highest : 1;

    private static string AxisLabel(RiskMeasure measure, UnitSystem units) =>
        Chart.Label(measure.Name, new Amount(0, measure.Kind, units).Unit);

    private static void MarkLimits(Chart chart, string panel, List<RiskResult> risks, RiskMeasure measure)
    {
        foreach (double limit in risks.Select(measure.LimitOf).OfType<double>().Distinct())
        {
            chart.Threshold(
                panel,
                limit,
                $"Limit, {new Amount(limit, measure.Kind, risks[0].Units).Exactly}",
                isUpright: true
            );
        }
    }

    private static List<(int Bin, int Count)> CountBy(this double[] values, Func<double, int> bin) =>
        [.. values.GroupBy(bin).Select(same => (same.Key, same.Count()))];
}
