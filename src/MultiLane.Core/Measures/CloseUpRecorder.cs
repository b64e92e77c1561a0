namespace MultiLane;

/// <summary>
/// Records a space-time field for each of some extents of a run, with as many samples as for a whole run, and then ends
/// the run.
/// </summary>
internal sealed class CloseUpRecorder : IObserver
{
    private const int FewestCells = 2;

    private readonly Recording[] recordings;

    public CloseUpRecorder(Solver solver, IEnumerable<Extent> extents)
    {
        recordings = [.. extents.Select(extent => RecordingOf(solver, extent))];
        NextSample = recordings.Min(recording => recording.Due);
    }

    public IEnumerable<SpaceTimeField> Fields => recordings.Select(recording => recording.Field);
    public double NextSample { get; private set; }
    public bool EndsRun => double.IsPositiveInfinity(NextSample);

    public void Observe(Solver solver)
    {
        if (solver.Time < NextSample)
        {
            return;
        }

        foreach (var recording in recordings)
        {
            while (solver.Time >= recording.Due)
            {
                recording.Field.Frames.Add(SpaceTimeRecorder.Capture(solver, recording.FirstCell, recording.CellCount));
            }
        }

        NextSample = recordings.Min(recording => recording.Due);
    }

    /// <summary>Starts the recording of an extent, over every cell that it touches.</summary>
    private static Recording RecordingOf(Solver solver, Extent extent)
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
    private sealed record Recording(Extent Extent, SpaceTimeField Field, int FirstCell, int CellCount)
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
