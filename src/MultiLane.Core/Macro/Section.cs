using System.Numerics;

namespace MultiLane;

/// <summary>One lane of a <see cref="Section"/>, with its closing time as in <see cref="LaneRules"/>.</summary>
internal sealed record SectionLane(
    LaneCells Cells,
    LaneKernel Kernel,
    MeasureKernel Measure,
    double Jam,
    double ClosedSince
)
{
    public bool IsOpen => ClosedSince == LaneRules.NeverClosed;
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
    /// <summary>Far below any vehicle, and far above the subnormal numbers that slow a processor down.</summary>
    private const double Vanishing = 1e-100;

    public int First { get; } = first;
    public int End { get; } = end;
    public SectionLane[] Lanes { get; } = lanes;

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
    /// Pair after pair, each seeing the last one's result, so the limits hold for a lane's two sides together.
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

    /// <summary>Stops densities that decay toward zero before they become subnormal.</summary>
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

    /// <summary>Gives the lanes one density, as fractions of a jam: Σ jamⱼ·ρⱼ / Σ jamⱼ.</summary>
    [MethodImpl(Hot)]
    private static void MergeInTurn(ReadOnlySpan<SectionLane> group, int from, int to)
    {
        for (int cell = from; cell < to; cell++)
        {
            double vehicles = 0;
            double room = 0;
            foreach (var lane in group)
            {
                vehicles += lane.Jam * lane.Cells.Density[cell];
                room += lane.Jam;
            }

            double even = vehicles / room;
            foreach (var lane in group)
            {
                lane.Cells.Density[cell] = even;
            }
        }
    }
}
