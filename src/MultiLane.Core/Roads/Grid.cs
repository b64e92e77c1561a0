namespace MultiLane;

/// <summary>Equal cells along a road. Face i lies just upstream of cell i.</summary>
internal sealed record Grid(double Start, double Length, int CellCount)
{
    private const int NormalizedCells = 300;
    private const int FewestRealCells = 50;
    private const int FewestCells = 2;
    private const double RealCellMetres = 100;

    public double CellLength { get; } = Length / CellCount;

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
        return new(road.Start, road.Length, (int)cells);
    }

    public double Centre(int cell) => Start + (cell + 0.5) * Length / CellCount;

    /// <summary>The distance from the start in cells. Within rounding of a face, it is that face.</summary>
    public double CellsTo(double position)
    {
        double cells = Math.Clamp((position - Start) / CellLength, 0, CellCount);
        double whole = Math.Round(cells);
        return Math.Abs(cells - whole) < 1e-12 * CellCount ? whole : cells;
    }

    /// <summary>The nudge settles a position halfway between faces the same way in every unit system.</summary>
    public int NearestFace(double position) => (int)Math.Floor(CellsTo(position) + 0.5 + 1e-6);

    /// <summary>A stretch covers at least one cell, however short it is.</summary>
    public (int First, int End) Cells(double from, double to)
    {
        int first = Math.Min(NearestFace(from), CellCount - 1);
        return (first, Math.Max(NearestFace(to), first + 1));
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
