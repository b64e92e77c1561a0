using System.Numerics;

namespace MultiLane;

/// <summary>
/// One lane of a <see cref="Section"/>. Its density at capacity is the lowest that carries its capacity.
/// </summary>
internal sealed record SectionLane(
    LaneCells Cells,
    LaneKernel Kernel,
    MeasureKernel Measure,
    double Jam,
    double DensityAtCapacity,
    LaneRules Rules
)
{
    public bool IsOpen { get; } = Rules.IsOpen;
}

/// <summary>A run of cells along which nothing about the road changes.</summary>
internal sealed unsafe class Section(
    int first,
    int end,
    SectionLane[] lanes,
    ExchangeKernel?[] exchanges,
    Range[] merges,
    double changeRate
)
{
    /// <summary>
    /// The density below which a cell is set to zero: far below any vehicle, and far above the subnormal numbers that
    /// slow a processor down.
    /// </summary>
    private const double Vanishing = 1e-100;

    public int First { get; } = first;
    public int End { get; } = end;
    public SectionLane[] Lanes { get; } = lanes;

    [MethodImpl(Inline)]
    public double Supply(int lane, int cell) => Lanes[lane].Kernel.Law.Supply(Lanes[lane].Cells.Density[cell]);

    [MethodImpl(Hot)]
    public void Transport(int from, int to, double ratio, double* inflow, double* outflow)
    {
        var all = Lanes;
        for (int lane = 0; lane < all.Length; lane++)
        {
            all[lane].Kernel.Transport(all[lane].Cells, from, to, ratio, inflow[lane], outflow[lane]);
        }
    }

    /// <summary>
    /// Applies the lane changes pair after pair. Each sees the last one's result, so the limits hold for a lane's two
    /// sides together.
    /// </summary>
    [MethodImpl(Hot)]
    public void ChangeLanes(int from, int to, double duration, bool fastPairFirst = false)
    {
        for (int i = 0; i < exchanges.Length; i++)
        {
            int pair = fastPairFirst ? exchanges.Length - 1 - i : i;
            exchanges[pair]
                ?.Exchange(Lanes[pair].Cells.Density, Lanes[pair + 1].Cells.Density, from, to, changeRate * duration);
        }

        foreach (var group in merges)
        {
            MergeInTurn(Lanes.AsSpan(group), from, to);
        }
    }

    /// <summary>Sets vanishing densities to zero before they become subnormal.</summary>
    [MethodImpl(Hot)]
    public void DropVanishing(int from, int to)
    {
        var floor = new Vector<double>(Vanishing);
        foreach (var lane in Lanes)
        {
            double* cell = lane.Cells.Density + from;
            double* end = lane.Cells.Density + to;
            for (int width = Vector<double>.Count; cell + width <= end; cell += width)
            {
                var density = Vector.Load(cell);
                Vector.Store(Vector.AndNot(density, Vector.LessThan<double>(Vector.Abs(density), floor)), cell);
            }

            for (; cell < end; cell++)
            {
                *cell = Math.Abs(*cell) < Vanishing ? 0 : *cell;
            }
        }
    }

    /// <summary>
    /// The zipper merge. It loads the lanes alike: all at the same share of their density at capacity, or all the same
    /// share of the way from there to a jam. So no lane is congested while another has room.
    /// </summary>
    [MethodImpl(Hot)]
    private static void MergeInTurn(ReadOnlySpan<SectionLane> group, int from, int to)
    {
        double atCapacity = 0;
        double atJam = 0;
        foreach (var lane in group)
        {
            atCapacity += lane.Jam * lane.DensityAtCapacity;
            atJam += lane.Jam;
        }

        double perFree = 1 / atCapacity;
        double perCongested = 1 / (atJam - atCapacity);
        for (int cell = from; cell < to; cell++)
        {
            double vehicles = 0;
            foreach (var lane in group)
            {
                vehicles += lane.Jam * lane.Cells.Density[cell];
            }

            double free = Fast.Min(vehicles * perFree, 1);
            double congested = Fast.Max((vehicles - atCapacity) * perCongested, 0);
            foreach (var lane in group)
            {
                lane.Cells.Density[cell] = lane.DensityAtCapacity * free + (1 - lane.DensityAtCapacity) * congested;
            }
        }
    }
}
