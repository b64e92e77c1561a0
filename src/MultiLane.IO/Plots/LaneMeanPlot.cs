using OxyPlot;

namespace MultiLane.IO;

/// <summary>Each lane's mean over time; for a comparison of the models, the macroscopic line beside the microscopic mean and spread.</summary>
internal static class LaneMeanPlot
{
    public static Chart Draw(PlotInput input, PlotOptions options)
    {
        var quantity = options.Quantity ?? PlotQuantity.Density;
        var compared = input.All<ComparisonRow>();
        var runs =
            compared.Count > 0
                ?
                [
                    compared.ConvertAll(row => new LaneRow
                    {
                        Time = row.Time,
                        Lane = row.Lane,
                        MeanDensity = row.MacroDensity,
                    }),
                ]
                : Runs(input);
        var all = runs.SelectMany(run => run).ToList();
        if (
            all.Select(row => row.Time).Distinct().Count() < 2
            || (compared.Count > 0 && quantity != PlotQuantity.Density)
        )
        {
            throw PlotInput.Lacks(
                PlotKind.LaneMean,
                "a Result, or Lane rows sampled with -SampleInterval; of Compare-Simulation, only density"
            );
        }

        var chart = new Chart($"Mean {quantity.ToString().ToLowerInvariant()} of each lane", 460);
        var time = new TimeAxis(chart, input.Units, input.Clock, all.Min(row => row.Time), all.Max(row => row.Time));
        string panel = chart.Panel(
            0,
            1,
            Chart.Label(quantity, input.Units),
            0,
            1.05 * all.Select(Value).Concat(compared.Select(row => row.MicroDensity + row.MicroStdDev)).Max()
        );
        int laneCount = all.Max(row => row.Lane);
        foreach (var lane in runs.SelectMany(run => run.GroupBy(row => row.Lane)))
        {
            chart.Line(
                panel,
                $"Lane {lane.Key}{(compared.Count > 0 ? ", macro" : "")}",
                Colours.Lane(lane.Key, laneCount),
                Chart.Points(lane, row => time.X(row.Time), row => Value(row))
            );
        }

        foreach (var lane in compared.GroupBy(row => row.Lane))
        {
            var colour = Colours.Lane(lane.Key, laneCount);
            var band = new OxyPlot.Series.AreaSeries
            {
                Color = OxyColors.Transparent,
                Fill = OxyColor.FromAColor(50, colour),
                StrokeThickness = 0,
            };
            band.Points.AddRange(
                Chart.Points(lane, row => time.X(row.Time), row => row.MicroDensity + row.MicroStdDev)
            );
            band.Points2.AddRange(
                Chart.Points(lane, row => time.X(row.Time), row => row.MicroDensity - row.MicroStdDev)
            );
            chart.Model.Series.Add(band);
            chart.Line(
                panel,
                $"Lane {lane.Key}, micro ± 1 deviation",
                colour,
                Chart.Points(lane, row => time.X(row.Time), row => row.MicroDensity),
                LineStyle.Dash
            );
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
            ? results.ConvertAll(result => result.Field.Frames.SelectMany(Means).ToList())
            : LaneRow.SplitRuns(input.All<LaneRow>());

    private static IEnumerable<LaneRow> Means(SpaceTimeFrame frame) =>
        frame.Density.Select(
            (density, lane) =>
                new LaneRow
                {
                    Time = frame.Time,
                    Lane = lane + 1,
                    MeanDensity = density.Average(),
                    MeanSpeed =
                        density.Sum() > 1e-9
                            ? frame.Values(PlotQuantity.Flow, lane).Sum() / density.Sum()
                            : frame.Speed[lane].Average(),
                }
        );
}
