namespace MultiLane;

/// <summary>
/// Records a space-time field for each of some extents of a run, with as many samples as for a whole run, and then ends
/// the run.
/// </summary>
internal sealed class CloseUpRecorder : IObserver
{
    private const int FewestCells = 2;

    private readonly Take[] takes;

    public CloseUpRecorder(Solver solver, IEnumerable<Extent> extents)
    {
        takes = [.. extents.Select(extent => TakeOf(solver, extent))];
        NextSample = takes.Min(take => take.Due);
    }

    public IEnumerable<SpaceTimeField> Fields => takes.Select(take => take.Field);
    public double NextSample { get; private set; }
    public bool EndsRun => double.IsPositiveInfinity(NextSample);

    public void Observe(Solver solver)
    {
        if (solver.Time < NextSample)
        {
            return;
        }

        foreach (var take in takes)
        {
            while (solver.Time >= take.Due)
            {
                take.Field.Frames.Add(SpaceTimeRecorder.Capture(solver, take.FirstCell, take.CellCount));
            }
        }

        NextSample = takes.Min(take => take.Due);
    }

    /// <summary>Starts the recording of an extent, over every cell that it touches.</summary>
    private static Take TakeOf(Solver solver, Extent extent)
    {
        var road = solver.Model.Road;
        var grid = solver.Grid;
        int first = Math.Min((int)grid.CellsTo(road.Forward(extent.From)), grid.CellCount - FewestCells);
        int end = Math.Max((int)Math.Ceiling(grid.CellsTo(road.Forward(extent.To))), first + FewestCells);
        var field = new SpaceTimeField(road)
        {
            Start = road.Forward(grid.Coordinate(first)),
            End = road.Forward(grid.Coordinate(end)),
        };
        return new(extent, field, first, end - first);
    }

    /// <summary>The recording of one extent: its field so far, and the cells that it covers.</summary>
    private sealed record Take(Extent Extent, SpaceTimeField Field, int FirstCell, int CellCount)
    {
        public double Due =>
            Field.Frames.Count switch
            {
                > SpaceTimeRecorder.MostFrames => double.PositiveInfinity,
                SpaceTimeRecorder.MostFrames => Extent.Last,
                var taken => Extent.First + taken * (Extent.Last - Extent.First) / SpaceTimeRecorder.MostFrames,
            };
    }
}
