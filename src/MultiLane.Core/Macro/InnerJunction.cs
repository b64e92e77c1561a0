namespace MultiLane;

/// <summary>A face within the road: a wall, a jump in the speed law, ramps, or only a detector.</summary>
internal sealed unsafe class InnerJunction(Section upstream, Section downstream) : Junction(upstream, downstream)
{
    public Source[] OnRamps { get; init; } = [];
    public Sink[] OffRamps { get; init; } = [];

    [MethodImpl(Hot)]
    protected override void FindFluxes(double step, double* leaving, double* entering)
    {
        SectionLane[] before = Upstream!.Lanes;
        SectionLane[] after = Downstream!.Lanes;
        if (OnRamps.Length + OffRamps.Length > 0)
        {
            CrossWithRamps(step, leaving, entering);
            return;
        }

        for (int lane = 0; lane < before.Length; lane++)
        {
            bool isWall = after[lane].ClosedSince < before[lane].ClosedSince;
            double flux = isWall ? 0 : FluxBetween(before[lane].Kernel, after[lane].Kernel, lane);
            leaving[lane] = flux;
            entering[lane] = flux;
        }
    }

    /// <summary>
    /// Off-ramps take their share β of every lane, first in, first out: a lane sends min(D, S/(1 − β)). On-ramps get
    /// the room that the mainline leaves, and in a queue at least the share of one more lane; the mainline's lanes then
    /// give way in proportion. These are the diverge and the priority merge of Daganzo (1995).
    /// </summary>
    [MethodImpl(Hot)]
    private void CrossWithRamps(double step, double* leaving, double* entering)
    {
        var lanes = Downstream!.Lanes;
        double* supply = stackalloc double[Limits.Lanes];
        double staying = StayingShare();
        double room = 0;
        double through = 0;
        int openLanes = 0;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            double demand = Upstream!.Lanes[lane].Kernel.Law.Demand(Before(lane));
            supply[lane] = IsWall(lane) ? 0 : lanes[lane].Kernel.Law.Supply(After(lane));
            leaving[lane] = staying * demand <= supply[lane] ? demand : supply[lane] / staying;
            if (lanes[lane].IsOpen)
            {
                room += supply[lane] * lanes[lane].Jam;
                through += staying * leaving[lane] * lanes[lane].Jam;
                openLanes++;
            }
        }

        double wanted = RampDemand(step);
        double joining = Fast.Min(wanted, Fast.Max(room - through, room / (openLanes + 1)));
        bool mainlineYields = through > room - joining && through > 0;
        double served = mainlineYields ? (room - joining) / through : 1;
        double arriving = 0;
        double unplaced = joining;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            double added = 0;
            if (lanes[lane].IsOpen)
            {
                // The ramp's vehicles fill the slow lane first.
                leaving[lane] *= served;
                added = Fast.Max(Fast.Min(unplaced / lanes[lane].Jam, supply[lane] - staying * leaving[lane]), 0);
            }

            arriving += leaving[lane] * lanes[lane].Jam;
            entering[lane] = staying * leaving[lane] + added;
            unplaced -= added * lanes[lane].Jam;
        }

        RecordRamps(step, wanted > 0 ? joining / wanted : 0, arriving);
    }

    /// <summary>Demand and supply serve every jump in the law, whichever flux the run has.</summary>
    [MethodImpl(Inline)]
    private double FluxBetween(LaneKernel from, LaneKernel into, int lane) =>
        from == into
            ? from.Flux(Before(lane), After(lane))
            : Fast.Min(from.Law.Demand(Before(lane)), into.Law.Supply(After(lane)));

    [MethodImpl(Inline)]
    private double StayingShare()
    {
        double staying = 1;
        foreach (var ramp in OffRamps)
        {
            staying *= 1 - ramp.Share;
        }

        return staying;
    }

    [MethodImpl(Inline)]
    private double RampDemand(double step)
    {
        double wanted = 0;
        foreach (var ramp in OnRamps)
        {
            wanted += ramp.Demand(step);
        }

        return wanted;
    }

    [MethodImpl(Inline)]
    private void RecordRamps(double step, double joiningShare, double arriving)
    {
        foreach (var ramp in OnRamps)
        {
            ramp.Serve(step, ramp.Demand(step) * joiningShare);
        }

        foreach (var ramp in OffRamps)
        {
            ramp.Left.Add(arriving * ramp.Share * step);
            arriving *= 1 - ramp.Share;
        }
    }
}
