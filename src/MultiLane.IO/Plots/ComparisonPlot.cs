using OxyPlot;

namespace MultiLane.IO;

/// <summary>What a station measured beside each estimate of it, one panel for each station and lane.</summary>
internal static class ComparisonPlot
{
    public static Chart Draw(PlotInput input, PlotOptions options)
    {
        var rows = input.All<DetectorEstimate>();
        var quantity = options.Quantity ?? PlotQuantity.Speed;
        var lanes = rows.GroupBy(row => (row.Detector, row.Lane))
            .OrderBy(lane => lane.First().Position)
            .ThenByDescending(lane => lane.Key.Lane)
            .ToList();
        if (lanes.Count is 0 or > 64 || quantity == PlotQuantity.Density)
        {
            throw PlotInput.Lacks(
                PlotKind.Comparison,
                "the rows of Compare-DetectorData, for at most 64 lanes of stations, and choose Speed or Flow"
            );
        }

        bool oneStation = rows.TrueForAll(row => row.Detector == rows[0].Detector),
            speed = quantity == PlotQuantity.Speed;
        var chart = new Chart(
            $"{Chart.Label(quantity, input.Units)}, measured and estimated{(oneStation ? $", at station {rows[0].Detector}" : "")}",
            Chart.HeightFor(lanes.Count) + 30
        );
        var time = new TimeAxis(
            chart,
            input.Units,
            input.Clock,
            rows.Min(row => row.Time),
            rows.Max(row => row.Time + row.Interval)
        );
        (string Name, OxyColor Colour, LineStyle Style, Func<DetectorEstimate, double?> Value)[] estimates =
        [
            ("Interpolation", Colours.Grey, LineStyle.Dot, row => speed ? row.BaselineSpeed : row.BaselineFlow),
            ("Plain model", Colours.Vermilion, LineStyle.Dash, row => speed ? row.Speed : row.Flow),
            ("Corrected", Colours.Blue, LineStyle.Solid, row => speed ? row.CorrectedSpeed : row.CorrectedFlow),
        ];
        double highest = estimates.Select(estimate => rows.Max(estimate.Value)).Append(rows.Max(Measured)).Max() ?? 1;
        foreach (var (lane, index) in lanes.Select((lane, index) => (lane, index)))
        {
            string panel = chart.Panel(
                index,
                lanes.Count,
                oneStation
                    ? $"Lane {lane.Key.Lane}"
                    : Chart.Plain(
                        $"{lane.Key.Detector[..Math.Min(lane.Key.Detector.Length, 12)]}, lane {lane.Key.Lane}"
                    ),
                0,
                1.08 * highest
            );

            // A blank row at each hole keeps the lines from bridging it.
            var broken = lane.OrderBy(row => row.Time).ToList();
            broken =
            [
                .. broken.SelectMany(
                    (row, i) =>
                        i > 0 && row.Time > broken[i - 1].Time + 1.5 * row.Interval
                            ? new[]
                            {
                                new DetectorEstimate { Time = row.Time },
                                row,
                            }
                            : [row]
                ),
            ];
            Array.ForEach(estimates, estimate =>
                chart.Line(
                    panel,
                    estimate.Name,
                    estimate.Colour,
                    Chart.Points(broken, Middle, estimate.Value),
                    estimate.Style
                )
            );
            chart.Dots(panel, "Measured", Colours.Ink, Chart.Points(lane, Middle, Measured), 2.5);
        }

        return chart;

        double Middle(DetectorEstimate row) => time.X(row.Time + row.Interval / 2);

        double? Measured(DetectorEstimate row) => speed ? row.MeasuredSpeed : row.MeasuredFlow;
    }
}
