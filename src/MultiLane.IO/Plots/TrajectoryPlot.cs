using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Position over time for each vehicle, one panel a lane, with a mark where it changed into the lane.
/// </summary>
internal static class TrajectoryPlot
{
    /// <summary>More lines than this make a solid block, so only every so-manyth vehicle is drawn.</summary>
    private const int MostVehicles = 250;
    private const int PanelHeight = 200;

    public static Chart Draw(PlotInput input)
    {
        var rows = input.All<VehicleRow>();
        if (rows.Select(row => row.Time).Distinct().Count() < 2)
        {
            throw PlotInput.Lacks(
                PlotKind.Trajectory,
                "the Vehicle rows or the Result of Invoke-MicroSimulation with -SampleInterval"
            );
        }

        var vehicles = rows.GroupBy(row => row.Id).OrderBy(vehicle => vehicle.Key).ToList();
        int lanes = input.Road?.LaneCount ?? rows.Max(row => row.Lane);
        int every = Stride(vehicles.Count, lanes);
        double first = rows.Min(row => row.Time);
        double last = rows.Max(row => row.Time);
        var chart = new Chart("Vehicle trajectories", Chart.HeightFor(lanes, PanelHeight) + Chart.LegendHeight);
        chart.Model.Subtitle =
            every == 1 ? "Position in each lane" : $"Position in each lane, of one vehicle in {every}";
        var time = new TimeAxis(chart, input.Units, input.Clock, first, last);
        var along = input.Road is { } road ? new(road.Start, road.End) : AxisOf(rows, vehicles);
        string[] panels = AddPanels(chart, input.Units, along, lanes);
        var arrivals = new List<VehicleRow>();
        foreach (var vehicle in vehicles.Where((_, i) => i % every == 0))
        {
            var path = vehicle.OrderBy(row => row.Time).ToList();
            arrivals.AddRange(path.Where((row, i) => i > 0 && row.Lane != path[i - 1].Lane));
            foreach (var piece in Pieces(path, along).Where(piece => piece.Count > 1))
            {
                chart.Line(panels[piece[0].Lane - 1], null, Colours.Blue, Points(piece), thickness: 0.6);
            }
        }

        for (int lane = 1; lane <= lanes; lane++)
        {
            SpaceTimePlot.MarkClosures(chart, panels[lane - 1], input.Road, lane, along, time, first, last);
            var marks = Points(arrivals.Where(row => row.Lane == lane));
            chart.Dots(panels[lane - 1], "Changed into the lane", Colours.Vermilion, marks, size: 2.5);
        }

        return chart;

        IEnumerable<DataPoint> Points(IEnumerable<VehicleRow> some) =>
            Chart.Points(some, row => time.X(row.Time), row => along.At(row.Position));
    }

    private static int Stride(int vehicles, int lanes)
    {
        int stride = (vehicles - 1) / MostVehicles + 1;

        // Vehicles take the lanes of the entry in turn, so a stride that shares a factor with their number would show
        // one lane only.
        while (System.Numerics.BigInteger.GreatestCommonDivisor(stride, lanes) > 1)
        {
            stride++;
        }

        return stride;
    }

    /// <summary>For rows without a road. Most moves decide the direction, since those round a ring go back.</summary>
    private static PositionAxis AxisOf(List<VehicleRow> rows, IEnumerable<IEnumerable<VehicleRow>> vehicles)
    {
        double lowest = rows.Min(row => row.Position);
        double highest = rows.Max(row => row.Position);
        return vehicles.Sum(RisesLessFalls) < 0 ? new(highest, lowest) : new(lowest, highest);

        static int RisesLessFalls(IEnumerable<VehicleRow> vehicle)
        {
            double[] path = [.. vehicle.OrderBy(row => row.Time).Select(row => row.Position)];
            return path.Zip(path.Skip(1), (before, after) => after.CompareTo(before)).Sum();
        }
    }

    private static string[] AddPanels(Chart chart, UnitSystem units, PositionAxis along, int lanes)
    {
        string[] panels = new string[lanes];
        for (int lane = 1; lane <= lanes; lane++)
        {
            string label = Chart.Label($"Lane {lane}", units.LengthUnit);
            panels[lane - 1] = along.AddPanel(chart, lanes - lane, lanes, label);
        }

        return panels;
    }

    /// <summary>A vehicle's line breaks where it changes lane, or passes the end of a ring.</summary>
    private static List<List<VehicleRow>> Pieces(List<VehicleRow> path, PositionAxis along)
    {
        var pieces = new List<List<VehicleRow>>();
        VehicleRow? previous = null;
        foreach (var row in path)
        {
            bool startsPiece =
                previous is null || row.Lane != previous.Lane || along.At(row.Position) < along.At(previous.Position);
            if (startsPiece)
            {
                pieces.Add([]);
            }

            pieces[^1].Add(row);
            previous = row;
        }

        return pieces;
    }
}
