using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// A road in a chart's coordinates, which rise in the direction of travel. The hour is in its unit of time.
/// </summary>
internal sealed record PlottedRoad(double Start, double End, bool IsRing, double Hour)
{
    public double Length => End - Start;
}

/// <summary>
/// One vehicle's line, in pieces that end where it changes lane or passes the end of a ring. A point is a time and a
/// place on the plotted road.
/// </summary>
internal sealed class VehiclePath
{
    private const double Rounding = 1e-9;

    private readonly PlottedRoad plottedRoad;

    /// <summary>
    /// Joins a vehicle's samples. Without LaneChange rows, a change is put at the first sample that shows it.
    /// </summary>
    public VehiclePath(
        IEnumerable<VehicleRow> samples,
        IEnumerable<LaneChangeRow> changes,
        PositionAxis along,
        PlottedRoad plottedRoad
    )
    {
        this.plottedRoad = plottedRoad;
        var rows = samples.OrderBy(row => row.Time).ToList();
        var pending = new Queue<LaneChangeRow>(
            changes.Where(change => change.Time > rows[0].Time).OrderBy(change => change.Time)
        );
        Pieces.Add(new(rows[0].Lane, [new(rows[0].Time, along.At(rows[0].Position))]));
        foreach (var (before, row) in rows.Zip(rows.Skip(1)))
        {
            double speed = (before.Speed + row.Speed) / 2 / plottedRoad.Hour;
            while (pending.TryPeek(out var change) && change.Time <= row.Time)
            {
                pending.Dequeue();
                GoTo(new(change.Time, along.At(change.Position)), change.ToLane, speed);
            }

            GoTo(new(row.Time, along.At(row.Position)), row.Lane, speed);
        }
    }

    public List<Piece> Pieces { get; } = [];

    public List<Move> Moves { get; } = [];

    /// <summary>Whether it went more than once round a ring between two samples, so that no line joins them.</summary>
    public bool HasGaps { get; private set; }

    private void GoTo(DataPoint to, int toLane, double speed)
    {
        var (lane, points) = Pieces[^1];
        var from = points[^1];
        double advance = to.Y - from.Y;
        bool goesBack = advance < -Rounding * plottedRoad.Length;
        double laps = plottedRoad.IsRing ? Math.Round((speed * (to.X - from.X) - advance) / plottedRoad.Length) : 0;
        if (laps > 1)
        {
            HasGaps = true;
            Pieces.Add(new(lane, [to]));
        }
        else if (plottedRoad.IsRing && (laps == 1 || goesBack))
        {
            double crossing = from.X + (to.X - from.X) * (plottedRoad.End - from.Y) / (advance + plottedRoad.Length);
            points.Add(new(crossing, plottedRoad.End));
            Pieces.Add(new(lane, [new(crossing, plottedRoad.Start), to]));
        }
        else if (goesBack)
        {
            // Rows without their road do not tell where a ring ends.
            Pieces.Add(new(lane, [to]));
        }
        else
        {
            points.Add(to);
        }

        if (toLane != lane)
        {
            Moves.Add(new(lane, toLane, to));
            Pieces.Add(new(toLane, [to]));
        }
    }

    /// <summary>An unbroken part of the trajectory, in one lane.</summary>
    public sealed record Piece(int Lane, List<DataPoint> Points);

    /// <summary>A lane change, and the point at which it happened.</summary>
    public sealed record Move(int From, int To, DataPoint Point);
}
