namespace MultiLane;

/// <summary>One row of a <see cref="LookupTable"/>: four doubles.</summary>
internal readonly record struct LookupRow(double A, double B, double C, double D)
{
    public const int Width = 4;
}

/// <summary>Rows of four doubles that never move, for <see cref="ISimd{T}.LoadRows"/>.</summary>
internal readonly unsafe struct LookupTable
{
    /// <summary>The rows' memory, held so that it is not collected.</summary>
    private readonly AlignedRows storage;

    public LookupTable(LookupRow[] rows)
    {
        storage = new(1, rows.Length * LookupRow.Width);
        First = (LookupRow*)storage[0];
        rows.CopyTo(new Span<LookupRow>(First, rows.Length));
    }

    public LookupRow* First { get; }
}
