namespace MultiLane;

/// <summary>A face at which each lane keeps to itself: a wall, a jump in the speed law, or only a detector.</summary>
internal sealed unsafe class InnerJunction(Section upstream, Section downstream) : Junction(upstream, downstream)
{
    private readonly bool[] walls =
    [
        .. upstream.Lanes.Zip(downstream.Lanes, (before, after) => before.Rules.IsWalledBy(after.Rules)),
    ];

    public override void FindRoom(double step, Span<double> room)
    {
        for (int lane = 0; lane < room.Length; lane++)
        {
            room[lane] = walls[lane] ? 0 : Downstream!.Supply(lane, Downstream.First);
        }
    }

    [MethodImpl(Hot)]
    protected override void FindFluxes(double step, double* leaving, double* entering)
    {
        var before = Upstream!.Lanes;
        var after = Downstream!.Lanes;
        for (int lane = 0; lane < before.Length; lane++)
        {
            double flux = walls[lane] ? 0 : FluxBetween(before[lane].Kernel, after[lane].Kernel, lane);
            leaving[lane] = flux;
            entering[lane] = flux;
        }
    }

    /// <summary>Demand and supply serve every jump in the law, whichever flux the run has.</summary>
    [MethodImpl(Inline)]
    private double FluxBetween(LaneKernel from, LaneKernel into, int lane) =>
        from == into
            ? from.Flux(Before(lane), After(lane))
            : Fast.Min(from.Law.Demand(Before(lane)), into.Law.Supply(After(lane)));
}
