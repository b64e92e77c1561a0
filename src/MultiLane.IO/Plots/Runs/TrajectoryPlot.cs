using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Plots vehicle trajectories, as many as can be told apart, one panel a lane, with marks where they change lane.
/// </summary>
internal static class TrajectoryPlot
{
    private const int PanelHeight = 200;
    private const int PanelWidth = 800;

    /// <summary>The pixels from line to line, on average, in the busiest lane. A queue packs them closer.</summary>
    private const double LineSpacing = 11;
    private const int LeastVehiclesALane = 2;

    /// <summary>The most lane changes that get large marks. More would hide the lines.</summary>
    private const int MostLargeMarks = 60;
    private const double LargeMark = 3;
    private const double SmallMark = 2.2;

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
        double first = rows.Min(row => row.Time);
        double last = rows.Max(row => row.Time);
        var (start, end) = input.Road is { } road ? (road.Start, road.End) : EndsOf(rows, vehicles);
        var along = new PositionAxis(start, end);
        var plottedRoad = new PlottedRoad(along.At(start), along.At(end), input.Road?.IsRing == true, input.Units.Hour);
        var changes = input.All<LaneChangeRow>().ToLookup(change => change.Id);
        var paths = vehicles.ConvertAll(vehicle => new VehiclePath(vehicle, changes[vehicle.Key], along, plottedRoad));
        int every = Stride(paths, lanes, last - first, plottedRoad.Length);
        List<VehiclePath> shown = [.. paths.Where((_, i) => i % every == 0)];

        var chart = new Chart("Vehicle trajectories", Chart.HeightFor(lanes, PanelHeight) + Chart.LegendHeight);
        chart.Model.Subtitle = Subtitle(paths, shown, every);
        var time = new TimeAxis(chart, input.Units, input.Clock, first, last);
        string[] panels = AddPanels(chart, input.Units, along, lanes);
        for (int lane = 1; lane <= lanes; lane++)
        {
            SpaceTimePlot.MarkClosures(chart, panels[lane - 1], input.Road, lane, along, time, first, last);
            DrawLane(chart, panels[lane - 1], lane, shown, time);
        }

        return chart;
    }

    private static void DrawLane(Chart chart, string panel, int lane, List<VehiclePath> paths, TimeAxis time)
    {
        var pieces = paths.SelectMany(path => path.Pieces).Where(piece => piece.Lane == lane).ToList();
        foreach (var piece in pieces.Where(piece => piece.Points.Count > 1))
        {
            chart.Line(panel, null, Colours.Blue, piece.Points.Select(OnChart), thickness: 0.7);
        }

        var lone = pieces.Where(piece => piece.Points.Count == 1).Select(piece => OnChart(piece.Points[0]));
        chart.Dots(panel, null, Colours.Blue, lone, size: 1);

        var moves = paths.SelectMany(path => path.Moves).ToList();
        List<DataPoint> left = [.. moves.Where(move => move.From == lane).Select(move => OnChart(move.Point))];
        List<DataPoint> entered = [.. moves.Where(move => move.To == lane).Select(move => OnChart(move.Point))];
        double size = moves.Count > MostLargeMarks ? SmallMark : LargeMark;
        if (moves.Count > 0)
        {
            chart.Dots(panel, "Changed into the lane", Colours.Vermilion, entered, size);
            chart.Dots(panel, "Left the lane", Colours.Ink, left, size, MarkerType.Cross);
        }

        DataPoint OnChart(DataPoint point) => new(time.X(point.X), point.Y);
    }

    private static string Subtitle(List<VehiclePath> all, List<VehiclePath> shown, int every)
    {
        int changes = all.Sum(path => path.Moves.Count);
        string ofChanges =
            changes == 0
                ? ""
                : Invariant.Text($", with {shown.Sum(path => path.Moves.Count):N0} of {changes:N0} lane changes");
        string which =
            every == 1 ? "Every vehicle is shown" : Invariant.Text($"One vehicle in {every:N0} is shown{ofChanges}");
        return shown.Exists(path => path.HasGaps) ? $"{which}. Lines need a shorter -SampleInterval" : which;
    }

    /// <summary>
    /// The n for which every nth vehicle is drawn. Lines of a total length L on an area A lie A / L apart on average.
    /// </summary>
    private static int Stride(List<VehiclePath> paths, int lanes, double duration, double length)
    {
        var pieces = paths.SelectMany(path => path.Pieces);
        double busiest = pieces.GroupBy(piece => piece.Lane).Max(lane => lane.Sum(Ink));
        double wanted = Math.Ceiling(busiest * LineSpacing / (PanelWidth * PanelHeight));
        int stride = (int)Math.Max(Math.Min(wanted, paths.Count / (LeastVehiclesALane * lanes)), 1);

        // Vehicles take the lanes of the entry in turn, so a stride that shares a factor with their number would show
        // one lane only.
        while (System.Numerics.BigInteger.GreatestCommonDivisor(stride, lanes) > 1)
        {
            stride++;
        }

        return stride;

        // A dot needs as much room as a line of one spacing.
        double Ink(VehiclePath.Piece piece) => piece.Points.Count == 1 ? LineSpacing : Pixels(piece.Points);

        double Pixels(List<DataPoint> points) =>
            points
                .Zip(points.Skip(1), (from, to) =>
                    double.Hypot(
                        (to.X - from.X) / duration * PanelWidth,
                        length > 0 ? (to.Y - from.Y) / length * PanelHeight : 0
                    )
                )
                .Sum();
    }

    /// <summary>
    /// The road's ends, for rows without a road. Most moves decide the direction, since those round a ring go back.
    /// </summary>
    private static (double Start, double End) EndsOf(
        List<VehicleRow> rows,
        IEnumerable<IEnumerable<VehicleRow>> vehicles
    )
    {
        double lowest = rows.Min(row => row.Position);
        double highest = rows.Max(row => row.Position);
        return vehicles.Sum(RisesLessFalls) < 0 ? (highest, lowest) : (lowest, highest);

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
}
