namespace MultiLane;

/// <summary>
/// The second-order scheme, by the splitting of Strang (1968, SIAM J. Numer. Anal. 5), S(Δt/2)·T(Δt)·S(Δt/2): half the
/// lane changes in reverse order, MUSCL-Hancock transport, then the other half. A step ends with the first half of the
/// next, so that the cells on both sides of a face are ready for transport whenever it is crossed.
/// </summary>
internal sealed unsafe class SecondOrderLayout(Section[] sections, Junction[] junctions, bool isRing, double cellLength)
    : Layout(sections, junctions, isRing, cellLength)
{
    /// <summary>
    /// The offsets, after a face's fluxes, of the densities at the far sides of its two cells. They come from slopes
    /// across the face, which are lost once one side has been advanced.
    /// </summary>
    private const int FarSideBehind = 2 * Limits.Lanes;
    private const int FarSideAhead = 3 * Limits.Lanes;

    private readonly LaneCells[] lanes = [.. sections[0].Lanes.Select(lane => lane.Cells)];

    /// <summary>The first half of a step's lane changes.</summary>
    [MethodImpl(Hot)]
    public override void Begin(int first, int end, Step step)
    {
        for (int index = SectionAt(first); first < end; index++)
        {
            int to = Math.Min(end, Sections[index].End);
            Sections[index].ChangeLanes(first, to, step.Length / 2, fastPairFirst: true);
            first = to;
        }
    }

    [MethodImpl(Hot)]
    public override void Cross(int face, double step, double* fluxes)
    {
        Reconstruct(face - 1, face + 1, step);
        base.Cross(face, step, fluxes);
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            fluxes[FarSideBehind + lane] = lanes[lane].UpstreamFace[face - 1];
            fluxes[FarSideAhead + lane] = lanes[lane].DownstreamFace[face];
        }
    }

    [MethodImpl(Hot)]
    public override void CrossEnds(double step, double* entry, double* exit)
    {
        int last = CellCount - 1;
        foreach (var lane in lanes)
        {
            lane.Density[-1] = lane.Density[IsRing ? last : 0];
            lane.Density[CellCount] = lane.Density[IsRing ? 0 : last];
        }

        Reconstruct(0, 1, step);
        Reconstruct(last, CellCount, step);
        base.CrossEnds(step, entry, exit);
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            exit[FarSideBehind + lane] = lanes[lane].UpstreamFace[last];
            entry[FarSideAhead + lane] = lanes[lane].DownstreamFace[0];
        }
    }

    [MethodImpl(Hot)]
    public override void Advance(int first, int end, Step step, double* upstream, double* downstream)
    {
        Reconstruct(first, end, step.Length);
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane].DownstreamFace[first] = upstream[FarSideAhead + lane];
            lanes[lane].UpstreamFace[end - 1] = downstream[FarSideBehind + lane];
        }

        base.Advance(first, end, step with { LaneChangeTime = step.Length / 2 }, upstream, downstream);
        if (step.Following > 0)
        {
            Begin(first, end, step);
        }
    }

    [MethodImpl(Hot)]
    private void Reconstruct(int first, int end, double step)
    {
        for (int index = SectionAt(first); first < end; index++)
        {
            int to = Math.Min(end, Sections[index].End);
            foreach (var lane in Sections[index].Lanes)
            {
                lane.Kernel.Reconstruct(lane.Cells, first, to, step / CellLength);
            }

            first = to;
        }
    }
}
