namespace MultiLane.IO;

/// <summary>Plots travel time and demand, each as one line over time.</summary>
internal static class TimeSeriesPlots
{
    private const int Height = 330;

    public static Chart TravelTime(PlotInput input)
    {
        var trips = input.All<TravelTimeRow>().FindAll(row => row.TravelTime is not null);
        if (trips.Count < 2)
        {
            throw PlotInput.Lacks(
                PlotKind.TravelTime,
                "a Result or TravelTime rows, of a run long enough for trips to finish"
            );
        }

        var chart = new Chart("Travel time through the road", Height);
        var time = new TimeAxis(
            chart,
            input.Units,
            input.Clock,
            trips.Min(row => row.Time),
            trips.Max(row => row.Time),
            "Departure"
        );
        var points = Chart.Points(trips, row => time.X(row.Time), row => row.TravelTime / row.Units.Minute).ToList();
        string label = Chart.Label("Travel time", input.Units.IsReal ? "min" : "");
        string panel = chart.Panel(0, 1, label, 0, Chart.WideHeadroom * points.Max(point => point.Y));
        chart.Line(panel, null, Colours.Blue, points);
        return chart;
    }

    public static Chart Demand(PlotInput input)
    {
        var steps = input.All<DemandRow>().ConvertAll(row => (Start: row.Time, End: row.Time + row.Interval, row.Flow));
        if (!input.Has<DemandRow>() && input.Road?.Demand is { EndTime: { } end } demand)
        {
            steps = [.. demand.Times.Zip(demand.Times.Skip(1).Append(end), demand.Flows)];
        }

        if (steps.Count == 0)
        {
            throw PlotInput.Lacks(PlotKind.Demand, "the rows of Import-TrafficDemand, or a road that has them");
        }

        var (first, last) = input.Has<DemandRow>()
            ? (double.NegativeInfinity, double.PositiveInfinity)
            : input.Range.Within(steps[0].Start, steps[^1].End, input.Clock, input.Units);
        steps.RemoveAll(step => step.End <= first || step.Start >= last);
        steps = steps.ConvertAll(step => (Math.Max(step.Start, first), Math.Min(step.End, last), step.Flow));
        var chart = new Chart("Demand, all lanes together", Height);
        var time = new TimeAxis(
            chart,
            input.Units,
            input.Clock,
            steps.Min(step => step.Start),
            steps.Max(step => step.End)
        );
        string label = Chart.Label(PlotQuantity.Flow, input.Units);
        string panel = chart.Panel(0, 1, label, 0, Chart.WideHeadroom * steps.Max(step => step.Flow));
        chart.Stairs(
            panel,
            null,
            Colours.Blue,
            steps.Select(step => (time.X(step.Start), time.X(step.End), step.Flow))
        );
        return chart;
    }
}
