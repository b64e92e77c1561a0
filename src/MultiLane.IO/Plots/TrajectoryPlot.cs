using OxyPlot;

namespace MultiLane.IO;

/// <summary>Position over time for each vehicle, one panel a lane, with a mark where it changed into the lane.</summary>
internal static class TrajectoryPlot
{
    /// <summary>More lines than this make a solid block, so only every so-manyth vehicle is drawn.</summary>
    private const int MostVehicles = 250;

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
        int lanes = input.Road?.LaneCount ?? rows.Max(row => row.Lane),
            every = (vehicles.Count - 1) / MostVehicles + 1;

        // Vehicles take the lanes of the entry in turn, so a stride that shares a factor with their number would show one lane only.
        while (every > 1 && System.Numerics.BigInteger.GreatestCommonDivisor(every, lanes) > 1)
        {
            every++;
        }

        var (first, last) = (rows.Min(row => row.Time), rows.Max(row => row.Time));
        var chart = new Chart("Vehicle trajectories", Chart.HeightFor(lanes, 200) + 30);
        chart.Model.Subtitle =
            every == 1 ? "Position in each lane" : $"Position in each lane, of one vehicle in {every}";
        var time = new TimeAxis(chart, input.Units, input.Clock, first, last);
        string[] panels =
        [
            .. Enumerable
                .Range(1, lanes)
                .Select(lane =>
                    chart.Panel(
                        lanes - lane,
                        lanes,
                        Chart.Label($"Lane {lane}", input.Units.LengthUnit),
                        input.Road?.Start ?? rows.Min(row => row.Position),
                        input.Road?.End ?? rows.Max(row => row.Position)
                    )
                ),
        ];
        var arrivals = new List<VehicleRow>();
        foreach (var vehicle in vehicles.Where((_, i) => i % every == 0))
        {
            var piece = new List<VehicleRow>();
            foreach (var row in vehicle.OrderBy(row => row.Time))
            {
                arrivals.AddRange(piece.Count > 0 && row.Lane != piece[^1].Lane ? [row] : []);
                if (piece.Count > 0 && (row.Lane != piece[^1].Lane || row.Position < piece[^1].Position))
                {
                    Draw(piece);
                }

                piece.Add(row);
            }

            Draw(piece);
        }

        for (int lane = 1; lane <= lanes; lane++)
        {
            SpaceTimePlot.MarkClosures(chart, panels[lane - 1], input.Road, lane, time, first, last);
            chart.Dots(
                panels[lane - 1],
                "Changed into the lane",
                Colours.Vermilion,
                Chart.Points(arrivals.Where(row => row.Lane == lane), row => time.X(row.Time), row => row.Position),
                2.5
            );
        }

        return chart;

        void Draw(List<VehicleRow> piece)
        {
            if (piece.Count > 1)
            {
                chart.Line(
                    panels[piece[0].Lane - 1],
                    null,
                    Colours.Blue,
                    Chart.Points(piece, row => time.X(row.Time), row => row.Position),
                    thickness: 0.6
                );
            }

            piece.Clear();
        }
    }
}
