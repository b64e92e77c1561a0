using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Plots the fundamental diagram, speed and flow against density: the laws of a road or of fits, and any detector
/// readings.
/// </summary>
internal static class SpeedLawPlot
{
    private const int Samples = 400;
    private const byte DotOpacity = 110;

    public static Chart Draw(PlotInput input)
    {
        var units = input.Units;
        var fits = input.All<SpeedLawFit>().ConvertAll(ToLane);
        var lanes = fits.Count > 0 ? fits : [.. input.Road?.Lanes ?? []];
        var points = input
            .All<DetectorRow>()
            .Where(row => row is { Density: > 0, Speed: not null })
            .Distinct()
            .ToList();
        if (lanes.Count + points.Count == 0)
        {
            throw PlotInput.Lacks(
                PlotKind.SpeedLaw,
                "a road, the fits of Measure-SpeedLaw, or detector rows with speeds"
            );
        }

        var chart = new Chart("Speed law", 640);
        int laneCount = lanes.Select(lane => lane.Number).Concat(points.Select(row => row.Lane)).Max();
        chart.Bottom(Chart.Label(PlotQuantity.Density, units), 0, Highest(lane => lane.JamDensity, row => row.Density));
        double topSpeed = Chart.Headroom * Highest(lane => lane.MaxSpeed, row => row.Speed);
        double topFlow = Chart.Headroom * Highest(lane => lane.Capacity, row => row.Flow);
        string speeds = chart.Panel(0, 2, Chart.Label(PlotQuantity.Speed, units), 0, topSpeed);
        string flows = chart.Panel(1, 2, Chart.Label(PlotQuantity.Flow, units), 0, topFlow);
        foreach (var lane in points.GroupBy(row => row.Lane).OrderBy(lane => lane.Key))
        {
            var colour = OxyColor.FromAColor(DotOpacity, Colours.Lane(lane.Key, laneCount));
            string laneName = lane.Key == LaneTotals.Lane ? "All lanes" : $"Lane {lane.Key}";
            string? name = lanes.Count == 0 ? laneName : null;
            chart.Dots(speeds, name, colour, Chart.Points(lane, row => row.Density!.Value, row => row.Speed));
            chart.Dots(flows, null, colour, Chart.Points(lane, row => row.Density!.Value, row => row.Flow));
        }

        foreach (var lane in lanes)
        {
            var curve = SpeedCurve(lane, units);
            var colour = Colours.Lane(lane.Number, laneCount);
            var style = Style(lane, lanes);
            chart.Line(speeds, $"Lane {lane.Number}, {lane.SpeedLaw}", colour, curve, style);
            chart.Line(flows, null, colour, Chart.Points(curve, point => point.X, point => point.X * point.Y), style);
        }

        return chart;

        double Highest(Func<Lane, double> ofLaw, Func<DetectorRow, double?> ofReading) =>
            lanes.Select(ofLaw).Concat(points.Select(ofReading).OfType<double>()).Max();
    }

    private static Lane ToLane(SpeedLawFit fit) =>
        new()
        {
            Number = fit.Lane,
            SpeedLaw = fit.SpeedLaw,
            MaxSpeed = fit.MaxSpeed,
            Capacity = fit.Capacity,
            JamDensity = fit.JamDensity,
        };

    private static List<DataPoint> SpeedCurve(Lane lane, UnitSystem units)
    {
        var law = lane.Law(units);
        return
        [
            .. Enumerable
                .Range(0, Samples + 1)
                .Select(i => new DataPoint(lane.JamDensity * i / Samples, law.Speed((double)i / Samples) * units.Hour)),
        ];
    }

    /// <summary>
    /// The line style of a lane's law. The fits of one lane share its colour, so all but the first are broken lines.
    /// </summary>
    private static LineStyle Style(Lane lane, List<Lane> lanes)
    {
        bool isFirst = lanes.Find(other => other.Number == lane.Number) == lane;
        if (isFirst)
        {
            return LineStyle.Solid;
        }

        return lane.SpeedLaw == SpeedLaw.Linear ? LineStyle.Dot : LineStyle.Dash;
    }
}
