namespace MultiLane;

/// <summary>Turns the present state of a solver into rows, in the road's units.</summary>
internal static class Snapshots
{
    public static void Lanes(Solver solver, Action<Row> emit)
    {
        var road = solver.Model.Road;
        foreach (var lane in road.Lanes)
        {
            var measure = solver.Measure(lane.Number - 1);
            emit(
                new LaneRow
                {
                    Time = solver.Time,
                    Lane = lane.Number,
                    MeanDensity = measure.Mean * lane.JamDensity,
                    DensityStdDev = measure.StdDev * lane.JamDensity,
                    MinDensity = measure.Min * lane.JamDensity,
                    MaxDensity = measure.Max * lane.JamDensity,
                    MeanSpeed = measure.Speed * road.Units.Hour,
                    Vehicles = measure.Vehicles,
                    WouldChangeLane = solver is MicroSolver micro
                        ? MicroEquilibrium.WouldChangeLane(micro, lane.Number - 1)
                        : null,
                    Clock = road.Clock?.ToClock(solver.Time),
                    Units = road.Units,
                    Road = road,
                }
            );
        }
    }

    public static void Cells(Solver solver, Action<Row> emit, CancellationToken cancellation)
    {
        var road = solver.Model.Road;
        var grid = solver.Grid;
        var clock = road.Clock?.ToClock(solver.Time);
        Span<double> densities = stackalloc double[CrossSections.BlockSize];
        Span<double> speeds = stackalloc double[CrossSections.BlockSize];
        foreach (var lane in road.Lanes)
        {
            for (int first = 0; first < grid.CellCount; first += densities.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                int count = Math.Min(densities.Length, grid.CellCount - first);
                solver.ReadCells(lane.Number - 1, first, densities[..count], speeds);
                for (int i = 0; i < count; i++)
                {
                    double density = densities[i] * lane.JamDensity;
                    double speed = speeds[i] * road.Units.Hour;
                    emit(
                        new CellRow
                        {
                            Time = solver.Time,
                            Lane = lane.Number,
                            Position = road.Forward(grid.Centre(first + i)),
                            Density = density,
                            Speed = speed,
                            Flow = density * speed,
                            Clock = clock,
                            Units = road.Units,
                            Road = road,
                        }
                    );
                }
            }
        }
    }

    public static void Vehicles(MicroSolver solver, Action<Row> emit, CancellationToken cancellation)
    {
        var road = solver.Model.Road;
        var clock = road.Clock?.ToClock(solver.Time);
        foreach (var lane in solver.Lanes)
        {
            for (int i = 0; i < lane.Count; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                double? headway = road.IsRing || i + 1 < lane.Count ? lane.Headway(i) : null;
                emit(
                    new VehicleRow
                    {
                        Time = solver.Time,
                        Id = lane.Id(i),
                        Lane = lane.Index + 1,
                        Position = road.PositionAt(lane.Position(i)),
                        Speed = lane.Speed(i) * road.Units.Hour,
                        Headway = headway,
                        Density = Math.Min(lane.Spacing / headway ?? 0, 1) * road.Lanes[lane.Index].JamDensity,
                        Clock = clock,
                        Units = road.Units,
                        Road = road,
                    }
                );
            }
        }
    }

    public static LaneChangeRow LaneChange(Road road, LaneChange change) =>
        new()
        {
            Time = change.Time,
            Id = change.Id,
            Position = road.PositionAt(change.Position),
            FromLane = change.From + 1,
            ToLane = change.To + 1,
            Clock = road.Clock?.ToClock(change.Time),
            Units = road.Units,
            Road = road,
        };
}
