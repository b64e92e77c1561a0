namespace MultiLane;

/// <summary>
/// The grid of equal cells along a road's forward coordinate (<see cref="Road.Forward"/>). Face i lies just upstream of
/// cell i.
/// </summary>
internal sealed record Grid(double Start, double Length, int CellCount)
{
    private const int NormalizedCells = 300;
    private const int FewestRealCells = 50;
    private const int FewestCells = 2;
    private const double RealCellMetres = 100;

    public double CellLength { get; } = Length / CellCount;

    /// <summary>
    /// The distances that are mapped exactly onto a face: an open road's ends and its exits. What a queue costs depends
    /// on how soon it blocks an exit, so other features keep their distance from those, rather than from the road's
    /// start.
    /// </summary>
    private double[] Anchors { get; init; } = [];

    public static Grid For(Road road, int? cellCount, double? cellLength)
    {
        if (cellCount is not null && cellLength is not null)
        {
            throw InputException.Of(
                "ConflictingGrid",
                $"-CellCount is {cellCount} and -CellLength is {cellLength}. Give one of them."
            );
        }

        double cells = WantedCells(road, cellCount, cellLength);
        Limits.Require(
            "TooManyCells",
            "lane-cells",
            cells * road.LaneCount,
            Limits.LaneCells,
            "Lower -CellCount or raise -CellLength."
        );
        var grid = new Grid(road.Forward(road.Start), road.Length, (int)cells);
        return road.IsRing ? grid : grid with { Anchors = grid.AnchorsOf(road) };
    }

    public double Centre(int cell) => Start + (cell + 0.5) * Length / CellCount;

    /// <summary>The distance from the start in cells. Within rounding of a face, it is that face.</summary>
    public double CellsTo(double position)
    {
        double cells = Math.Clamp((position - Start) / CellLength, 0, CellCount);
        double whole = Math.Round(cells);
        return Math.Abs(cells - whole) < 1e-12 * CellCount ? whole : cells;
    }

    public double Coordinate(int face) => face == CellCount ? Start + Length : Start + face * Length / CellCount;

    /// <summary>
    /// The face nearest to a distance from the start. The nudge settles a tie the same way in every unit system.
    /// </summary>
    public int NearestFace(double distance) =>
        (int)Math.Floor(Math.Clamp(distance / CellLength, 0, CellCount) + 0.5 + 1e-6);

    /// <summary>
    /// The face at which a change of the road at a distance from the start takes effect. Whatever lies inside an open
    /// road has a cell on either side.
    /// </summary>
    public int FeatureFace(double distance)
    {
        int next = Array.FindIndex(Anchors, anchor => anchor > distance);
        if (next < 0 || distance <= 0)
        {
            return NearestFace(distance);
        }

        double share = (distance - Anchors[next - 1]) / (Anchors[next] - Anchors[next - 1]);
        double shift = (1 - share) * Shift(Anchors[next - 1]) + share * Shift(Anchors[next]);
        return Math.Clamp(NearestFace(distance + shift), 1, CellCount - 1);

        double Shift(double anchor) => NearestFace(anchor) * CellLength - anchor;
    }

    private double[] AnchorsOf(Road road)
    {
        List<double> anchors = [0];
        foreach (double exit in road.ExitPlaces.Order())
        {
            if (exit - anchors[^1] > CellLength / 2)
            {
                anchors.Add(exit);
            }
        }

        return [.. anchors, Length];
    }

    private static double WantedCells(Road road, int? cellCount, double? cellLength)
    {
        if (cellCount is { } count)
        {
            return Check.Between("CellCount", count, FewestCells, int.MaxValue);
        }

        if (cellLength is { } length)
        {
            Check.Positive("CellLength", length);
            Check.Between("CellLength", length, 0, road.Length / FewestCells);
            return Math.Round(road.Length / length);
        }

        if (road.Defaults.CellCount is { } own)
        {
            return own;
        }

        double realCells = Math.Round(road.Length * road.Units.Metres / RealCellMetres + 1e-6);
        return road.Units.IsReal ? Math.Max(FewestRealCells, realCells) : NormalizedCells;
    }
}
