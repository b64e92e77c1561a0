using OxyPlot;

namespace MultiLane.IO;

/// <summary>The plots of one line over time.</summary>
internal static class TimeSeriesPlots
{
    public static Chart TravelTime(PlotInput input)
    {
        var trips = input.All<TravelTimeRow>().FindAll(row => row.TravelTime is not null);
        return trips.Count < 2
            ? throw PlotInput.Lacks(
                PlotKind.TravelTime,
                "a Result or TravelTime rows, of a run long enough for trips to finish"
            )
            : Draw(
                input,
                "Travel time through the road",
                "Departure",
                Chart.Label("Travel time", input.Units.IsReal ? "min" : ""),
                [.. Chart.Points(trips, row => row.Time, row => row.TravelTime / row.Units.Minute)]
            );
    }

    public static Chart Demand(PlotInput input)
    {
        var steps = input.All<DemandRow>().ConvertAll(row => (Start: row.Time, End: row.Time + row.Interval, row.Flow));
        if (steps.Count == 0 && input.Road?.Demand is { EndTime: { } end } demand)
        {
            steps = [.. demand.Times.Zip(demand.Times.Skip(1).Append(end), demand.Flows)];
        }

        return steps.Count == 0
            ? throw PlotInput.Lacks(PlotKind.Demand, "the rows of Import-TrafficDemand, or a road that has them")
            : Draw(
                input,
                "Demand, all lanes together",
                "Time",
                Chart.Label(PlotQuantity.Flow, input.Units),
                [.. steps.SelectMany(step => new DataPoint[] { new(step.Start, step.Flow), new(step.End, step.Flow) })]
            );
    }

    private static Chart Draw(PlotInput input, string title, string timeName, string label, List<DataPoint> points)
    {
        var chart = new Chart(title, 330);
        var time = new TimeAxis(
            chart,
            input.Units,
            input.Clock,
            points.Min(point => point.X),
            points.Max(point => point.X),
            timeName
        );
        chart.Line(
            chart.Panel(0, 1, label, 0, 1.08 * points.Max(point => point.Y)),
            null,
            Colours.Blue,
            Chart.Points(points, point => time.X(point.X), point => point.Y)
        );
        return chart;
    }
}
