namespace MultiLane;

/// <summary>
/// Advances the grid by time-skewed tiling: many steps on each cache-sized tile, in place and with no cell computed
/// twice. A thread takes a chunk of the road, whose range shrinks by a pack at each end with every step; its tiles lean
/// upstream by as much. The wedges left between chunks are filled in afterwards from the fluxes kept at their edges.
/// Every face is crossed once a step, as in a plain sweep, so the result is the same to the bit.
/// </summary>
internal sealed unsafe class TiledStepper
{
    public const int MaxDepth = 32;

    private const int Lean = Packs.MaxWidth;
    private const int Face = Layout.FaceSize;
    private const int NarrowestTile = 2 * Lean * (MaxDepth + 1);
    private const int TileDoubles = 3072;

    /// <summary>
    /// The least work for one thread, in doubles. Below this, waking a thread costs more than it saves.
    /// </summary>
    private const int DoublesPerThread = 60_000;

    /// <summary>
    /// The most chunks for one thread. Lane changes cost more in some places than in others, so threads take several
    /// chunks each, as they come free.
    /// </summary>
    private const int ChunksPerThread = 16;
    private const int SmallestExtraChunk = 30_000;

    private readonly int tileWidth;
    private readonly int[] chunkEdges;

    /// <summary>
    /// For each chunk, the fluxes of every step at its upstream edge, then those at its downstream edge.
    /// </summary>
    private readonly AlignedRows edgeFluxes;
    private readonly Action<int> sweepChunk;
    private readonly ParallelOptions parallel;

    /// <summary>The work in hand. It is a field so that one delegate serves every call.</summary>
    private StepBlock block;

    private TiledStepper(int cellCount, int tileWidth, int threads, CancellationToken cancellation)
    {
        int chunksEach = threads == 1 ? 1 : Math.Clamp(cellCount / threads / SmallestExtraChunk, 1, ChunksPerThread);
        int chunks = threads * chunksEach;
        this.tileWidth = tileWidth;
        chunkEdges =
        [
            .. Enumerable.Range(0, chunks + 1).Select(chunk => (int)((long)cellCount * chunk / chunks) / Lean * Lean),
        ];
        edgeFluxes = new AlignedRows(2 * chunks, MaxDepth * Face);
        sweepChunk = SweepChunk;
        parallel = new() { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
    }

    /// <summary>
    /// A stepper for a road; null if the road fits the cache as it is. A lane has one row of cells, or three at second
    /// order.
    /// </summary>
    public static TiledStepper? For(int cellCount, int rowCount, int? threadCount, CancellationToken cancellation)
    {
        int tileWidth = Math.Max(TileDoubles / rowCount / Lean * Lean, NarrowestTile);
        int wanted = threadCount
            ?? (int)Math.Min(Environment.ProcessorCount, (long)cellCount * rowCount / DoublesPerThread);
        int room = cellCount / (2 * tileWidth);
        return room == 0 ? null : new(cellCount, tileWidth, Math.Clamp(wanted, 1, room), cancellation);
    }

    /// <summary>Advances by the given step and by those that follow it at once.</summary>
    public void Advance(Layout layout, Step first)
    {
        int depth = first.Following + 1;
        block = new(layout, first, depth);
        int chunks = chunkEdges.Length - 1;
        if (chunks == 1)
        {
            SweepChunk(0);
        }
        else
        {
            Parallel.For(0, chunks, parallel, sweepChunk);
        }

        parallel.CancellationToken.ThrowIfCancellationRequested();
        double* entry = stackalloc double[2 * Face];
        double* exit = entry + Face;
        for (int s = 0; s < depth; s++)
        {
            int reach = Lean * (s + 1);
            for (int chunk = 1; chunk < chunks; chunk++)
            {
                layout.Advance(
                    chunkEdges[chunk] - reach,
                    chunkEdges[chunk] + reach,
                    first.Later(s),
                    DownstreamEdge(chunk - 1, s),
                    UpstreamEdge(chunk, s)
                );
            }

            layout.CrossEnds(first.Length, entry, exit);
            layout.Advance(0, reach, first.Later(s), entry, UpstreamEdge(0, s));
            layout.Advance(
                chunkEdges[^1] - reach,
                layout.CellCount,
                first.Later(s),
                DownstreamEdge(chunks - 1, s),
                exit
            );
        }
    }

    private double* UpstreamEdge(int chunk, int step) => edgeFluxes[2 * chunk] + step * Face;

    private double* DownstreamEdge(int chunk, int step) => edgeFluxes[2 * chunk + 1] + step * Face;

    [MethodImpl(Hot), SkipLocalsInit]
    private void SweepChunk(int chunk)
    {
        var layout = block.Layout;
        var first = block.FirstStep;
        int depth = block.Depth;
        int start = chunkEdges[chunk];
        int stop = chunkEdges[chunk + 1] - Lean;
        double* ahead = stackalloc double[Face];
        for (int from = start; from < stop && !parallel.CancellationToken.IsCancellationRequested; from += tileWidth)
        {
            int to = Math.Min(from + tileWidth, stop);
            bool isFirstTile = from == start;
            bool endsRoad = to == stop && chunk == chunkEdges.Length - 2;
            layout.Begin(isFirstTile ? start : from + Lean, endsRoad ? layout.CellCount : to + Lean, first);
            for (int s = 0; s < depth; s++)
            {
                // The downstream edge holds the last tile's fluxes, which are this tile's upstream ones.
                int low = isFirstTile ? start + Lean * (s + 1) : from - Lean * s;
                int high = to - Lean * s;
                double* behind = isFirstTile ? UpstreamEdge(chunk, s) : DownstreamEdge(chunk, s);
                if (isFirstTile)
                {
                    layout.Cross(low, first.Length, behind);
                }

                layout.Cross(high, first.Length, ahead);
                layout.Advance(low, high, first.Later(s), behind, ahead);
                Unsafe.CopyBlock(DownstreamEdge(chunk, s), ahead, Face * sizeof(double));
            }
        }
    }

    /// <summary>The steps that each tile takes in one go: as many as the depth, from the first on.</summary>
    private readonly record struct StepBlock(Layout Layout, Step FirstStep, int Depth);
}
