namespace MultiLane;

/// <summary>
/// Equal rows of doubles that never move, each starting on a cache line, with room to read past either end.
/// </summary>
internal sealed unsafe class AlignedRows
{
    private const int Padding = 2 * Packs.MaxWidth;
    private const int CacheLine = 64;

    private readonly double[] storage;
    private readonly double* first;
    private readonly long stride;

    public AlignedRows(int rows, int length)
    {
        Length = length;
        stride = (length + Packs.MaxWidth - 1) / Packs.MaxWidth * Packs.MaxWidth + Padding;
        storage = GC.AllocateArray<double>(checked((int)(rows * stride + 2 * Padding)), pinned: true);
        long start = (long)Unsafe.AsPointer(ref storage[Padding]);
        first = (double*)(start / CacheLine * CacheLine);
    }

    public int Length { get; }

    public double* this[int row]
    {
        [MethodImpl(Inline)]
        get => first + row * stride;
    }

    public Span<double> Row(int row) => new(this[row], Length);
}
