using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Plots each lane's mean over time; for a comparison of the models, the macroscopic line beside the microscopic mean
/// and spread.
/// </summary>
internal static class LaneMeanPlot
{
    private const byte BandOpacity = 50;

    /// <summary>The sum of densities below which a lane is empty.</summary>
    private const double EmptyLane = 1e-9;

    public static Chart Draw(PlotInput input, PlotOptions options)
    {
        var quantity = options.Quantity ?? PlotQuantity.Density;
        var compared = input.All<ComparisonRow>();
        bool isComparison = compared.Count > 0;
        var runs = isComparison ? [compared.ConvertAll(MacroMean)] : Runs(input);
        var all = runs.SelectMany(run => run).ToList();
        bool hasSeveralTimes = all.Select(row => row.Time).Distinct().Count() >= 2;
        bool hasQuantity = !isComparison || quantity == PlotQuantity.Density;
        if (!hasSeveralTimes || !hasQuantity)
        {
            throw PlotInput.Lacks(
                PlotKind.LaneMean,
                "a Result, or Lane rows sampled with -SampleInterval; of Compare-Simulation, only density"
            );
        }

        var chart = new Chart($"Mean {quantity.ToString().ToLowerInvariant()} of each lane", 460);
        if (input.Range.HasPositions && input.Road is { } road)
        {
            var (from, to) = road.CheckStretch(input.Range.From, input.Range.To);
            chart.Model.Subtitle = $"On the stretch {WorkText.Stretch(from, to, road.Units)}";
        }

        var time = new TimeAxis(chart, input.Units, input.Clock, all.Min(row => row.Time), all.Max(row => row.Time));
        double highest = all.Select(Value).Concat(compared.Select(row => row.MicroDensity + row.MicroStdDev)).Max();
        string panel = chart.Panel(0, 1, Chart.Label(quantity, input.Units), 0, Chart.Headroom * highest);
        int laneCount = all.Max(row => row.Lane);
        foreach (var lane in runs.SelectMany(run => run.GroupBy(row => row.Lane)))
        {
            chart.Line(
                panel,
                isComparison ? $"Lane {lane.Key}, macro" : $"Lane {lane.Key}",
                Colours.Lane(lane.Key, laneCount),
                Chart.Points(lane, row => time.X(row.Time), row => Value(row))
            );
        }

        foreach (var lane in compared.GroupBy(row => row.Lane))
        {
            DrawMicro(chart, panel, time, lane, Colours.Lane(lane.Key, laneCount));
        }

        return chart;

        double Value(LaneRow row) =>
            quantity switch
            {
                PlotQuantity.Density => row.MeanDensity,
                PlotQuantity.Speed => row.MeanSpeed,
                _ => row.MeanDensity * row.MeanSpeed,
            };
    }

    /// <summary>The lane means of each run in the input.</summary>
    public static List<List<LaneRow>> Runs(PlotInput input) =>
        input.All<SimulationResult>() is { Count: > 0 } results
            ? results.ConvertAll(result => input.FieldOf(result).Frames.SelectMany(Means).ToList())
            : LaneRow.SplitRuns(input.All<LaneRow>());

    private static LaneRow MacroMean(ComparisonRow row) =>
        new()
        {
            Time = row.Time,
            Lane = row.Lane,
            MeanDensity = row.MacroDensity,
        };

    private static void DrawMicro(
        Chart chart,
        string panel,
        TimeAxis time,
        IGrouping<int, ComparisonRow> lane,
        OxyColor colour
    )
    {
        var band = new OxyPlot.Series.AreaSeries
        {
            Color = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(BandOpacity, colour),
            StrokeThickness = 0,
        };
        band.Points.AddRange(Chart.Points(lane, X, row => row.MicroDensity + row.MicroStdDev));
        band.Points2.AddRange(Chart.Points(lane, X, row => row.MicroDensity - row.MicroStdDev));
        chart.Model.Series.Add(band);
        var means = Chart.Points(lane, X, row => row.MicroDensity);
        chart.Line(panel, $"Lane {lane.Key}, micro ± 1 deviation", colour, means, LineStyle.Dash);

        double X(ComparisonRow row) => time.X(row.Time);
    }

    private static IEnumerable<LaneRow> Means(SpaceTimeFrame frame) =>
        frame.Density.Select(
            (density, lane) =>
                new LaneRow
                {
                    Time = frame.Time,
                    Lane = lane + 1,
                    MeanDensity = density.Average(),
                    MeanSpeed = MeanSpeed(frame, lane),
                }
        );

    /// <summary>The space-mean speed Σ k·v / Σ k; in an empty lane, the plain mean.</summary>
    private static float MeanSpeed(SpaceTimeFrame frame, int lane)
    {
        float vehicles = frame.Density[lane].Sum();
        return vehicles > EmptyLane
            ? frame.Values(PlotQuantity.Flow, lane).Sum() / vehicles
            : frame.Speed[lane].Average();
    }
}
