namespace MultiLane;

/// <summary>A face within the road: a wall, a jump in the speed law, ramps, or only a detector.</summary>
internal sealed unsafe class InnerJunction(Section upstream, Section downstream) : Junction(upstream, downstream)
{
    public Source[] OnRamps { get; init; } = [];
    public Sink[] OffRamps { get; init; } = [];

    [MethodImpl(Hot)]
    protected override void FindFluxes(double step, double* leaving, double* entering)
    {
        SectionLane[] before = Upstream!.Lanes,
            after = Downstream!.Lanes;
        if (OnRamps.Length + OffRamps.Length > 0)
        {
            CrossWithRamps(step, leaving, entering);
            return;
        }

        for (int lane = 0; lane < before.Length; lane++)
        {
            LaneKernel from = before[lane].Kernel,
                into = after[lane].Kernel;
            leaving[lane] = entering[lane] =
                after[lane].ClosedSince < before[lane].ClosedSince ? 0
                : from == into ? from.Flux(Before(lane), After(lane))
                : Fast.Min(from.Law.Demand(Before(lane)), into.Law.Supply(After(lane)));
        }
    }

    /// <summary>
    /// Off-ramps take their share of every lane. On-ramps get the room that the mainline leaves, and in a queue
    /// at least the share of one more lane; the mainline's lanes then give way in proportion.
    /// </summary>
    [MethodImpl(Hot)]
    private void CrossWithRamps(double step, double* leaving, double* entering)
    {
        var lanes = Downstream!.Lanes;
        double* supply = stackalloc double[Limits.Lanes];
        double staying = 1,
            wanted = 0,
            room = 0,
            through = 0;
        int openLanes = 0;
        foreach (var ramp in OffRamps)
        {
            staying *= 1 - ramp.Share;
        }

        foreach (var ramp in OnRamps)
        {
            wanted += ramp.Demand(step);
        }

        for (int lane = 0; lane < lanes.Length; lane++)
        {
            double demand = Upstream!.Lanes[lane].Kernel.Law.Demand(Before(lane));
            supply[lane] = IsWall(lane) ? 0 : lanes[lane].Kernel.Law.Supply(After(lane));
            leaving[lane] = staying * demand <= supply[lane] ? demand : supply[lane] / staying;
            if (lanes[lane].IsOpen)
            {
                (room, through, openLanes) = (
                    room + supply[lane] * lanes[lane].Jam,
                    through + staying * leaving[lane] * lanes[lane].Jam,
                    openLanes + 1
                );
            }
        }

        double joining = Fast.Min(wanted, Fast.Max(room - through, room / (openLanes + 1)));
        double yielding = through > room - joining && through > 0 ? (room - joining) / through : 1,
            arriving = 0,
            unplaced = joining;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            leaving[lane] *= lanes[lane].IsOpen ? yielding : 1;
            arriving += leaving[lane] * lanes[lane].Jam;

            // The ramp's vehicles fill the slow lane first.
            double added = lanes[lane].IsOpen
                ? Fast.Max(Fast.Min(unplaced / lanes[lane].Jam, supply[lane] - staying * leaving[lane]), 0)
                : 0;
            entering[lane] = staying * leaving[lane] + added;
            unplaced -= added * lanes[lane].Jam;
        }

        foreach (var ramp in OnRamps)
        {
            ramp.Serve(step, wanted > 0 ? ramp.Demand(step) * (joining / wanted) : 0);
        }

        foreach (var ramp in OffRamps)
        {
            ramp.Left.Add(arriving * ramp.Share * step);
            arriving *= 1 - ramp.Share;
        }
    }
}
