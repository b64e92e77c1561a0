namespace MultiLane;

/// <summary>
/// Records a run's space-time field at about the resolution of a screen, however long or fine the run is.
/// </summary>
internal sealed class SpaceTimeRecorder(Solver recorded, SpaceTimeField field) : IObserver
{
    public const int MostFrames = 720;

    private const int MostStretches = 400;

    /// <summary>
    /// The most cells that are read for one stretch. On a very fine grid, those in its middle stand for it.
    /// </summary>
    private const int MostCellsRead = 32;

    private readonly double frameInterval = recorded.Settings.Duration / MostFrames;

    public double NextPause { get; private set; }

    public static SpaceTimeFrame Capture(Solver solver) => Capture(solver, firstCell: 0, solver.Grid.CellCount);

    public static SpaceTimeFrame Capture(Solver solver, int firstCell, int cellCount)
    {
        var road = solver.Model.Road;
        int stretches = Math.Min(cellCount, MostStretches);
        var frame = new SpaceTimeFrame(solver.Time, new float[road.LaneCount][], new float[road.LaneCount][]);
        double[] densities = new double[MostCellsRead];
        double[] speeds = new double[densities.Length];
        for (int lane = 0; lane < road.LaneCount; lane++)
        {
            frame.Density[lane] = new float[stretches];
            frame.Speed[lane] = new float[stretches];
            for (int stretch = 0; stretch < stretches; stretch++)
            {
                int first = (int)((long)stretch * cellCount / stretches);
                int count = (int)((stretch + 1L) * cellCount / stretches) - first;
                if (count > MostCellsRead)
                {
                    first += (count - MostCellsRead) / 2;
                    count = MostCellsRead;
                }
                solver.ReadCells(lane, firstCell + first, densities.AsSpan(0, count), speeds);
                double density = 0;
                double flow = 0;
                for (int i = 0; i < count; i++)
                {
                    density = density + densities[i];
                    flow = flow + densities[i] * speeds[i];
                }

                frame.Density[lane][stretch] = (float)(density / count * road.Lanes[lane].JamDensity);
                frame.Speed[lane][stretch] = (float)((density > 1e-12 ? flow / density : speeds[0]) * road.Units.Hour);
            }
        }

        return frame;
    }

    public void Observe(Solver solver)
    {
        if (solver.Time >= NextPause || solver.Time >= solver.Settings.Duration)
        {
            field.Frames.Add(Capture(solver));
            NextPause = (Math.Floor(solver.Time / frameInterval + 1e-9) + 1) * frameInterval;
        }
    }
}
