using OxyPlot;

namespace MultiLane.IO;

/// <summary>Plots what a station measured beside each estimate of it, one panel for each station and lane.</summary>
internal static class ComparisonPlot
{
    private const int MostPanels = 64;
    private const int LongestName = 12;

    /// <summary>The distance between two rows, in intervals, above which the data has a gap.</summary>
    private const double HoleIntervals = 1.5;

    public static Chart Draw(PlotInput input, PlotOptions options)
    {
        var rows = input.All<DetectorEstimate>();
        var quantity = options.Quantity ?? PlotQuantity.Speed;
        bool falls = PlotInput.AreFalling([.. rows.Select(row => row.Position).Distinct()]);
        var lanes = rows.GroupBy(row => (row.Detector, row.Lane))
            .OrderBy(lane => falls ? -lane.First().Position : lane.First().Position)
            .ThenByDescending(lane => lane.Key.Lane)
            .ToList();
        if (lanes.Count is 0 or > MostPanels || quantity == PlotQuantity.Density)
        {
            throw PlotInput.Lacks(
                PlotKind.Comparison,
                $"the rows of Compare-DetectorData, for at most {MostPanels} lanes of stations, "
                    + $"and choose Speed or Flow"
            );
        }

        bool oneStation = rows.TrueForAll(row => row.Detector == rows[0].Detector);
        bool speed = quantity == PlotQuantity.Speed;
        string where = oneStation ? $", at station {rows[0].Detector}" : "";
        var chart = new Chart(
            $"{Chart.Label(quantity, input.Units)}, measured and estimated{where}",
            Chart.HeightFor(lanes.Count) + Chart.LegendHeight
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
        for (int index = 0; index < lanes.Count; index++)
        {
            var lane = lanes[index];
            string label = oneStation ? $"Lane {lane.Key.Lane}" : StationLabel(lane.Key.Detector, lane.Key.Lane);
            string panel = chart.Panel(index, lanes.Count, label, 0, Chart.WideHeadroom * highest);
            var broken = BreakAtHoles(lane);
            foreach (var (name, colour, style, value) in estimates)
            {
                chart.Line(panel, name, colour, Chart.Points(broken, Middle, value), style);
            }

            chart.Dots(panel, "Measured", Colours.Ink, Chart.Points(lane, Middle, Measured), size: 2.5);
        }

        return chart;

        double Middle(DetectorEstimate row) => time.X(row.Time + row.Interval / 2);

        double? Measured(DetectorEstimate row) => speed ? row.MeasuredSpeed : row.MeasuredFlow;
    }

    private static string StationLabel(string station, int lane) =>
        Chart.Plain($"{station[..Math.Min(station.Length, LongestName)]}, lane {lane}");

    /// <summary>The rows with a blank one at each gap, which keeps the lines from bridging it.</summary>
    private static List<DetectorEstimate> BreakAtHoles(IEnumerable<DetectorEstimate> rows)
    {
        var broken = new List<DetectorEstimate>();
        foreach (var row in rows.OrderBy(row => row.Time))
        {
            bool followsHole = broken.Count > 0 && row.Time > broken[^1].Time + HoleIntervals * row.Interval;
            if (followsHole)
            {
                broken.Add(new() { Time = row.Time });
            }

            broken.Add(row);
        }

        return broken;
    }
}
