namespace MultiLane;

/// <summary>
/// The face between two sections, or an end of the road. It alone keeps the queues and counts that belong to it.
/// </summary>
internal abstract unsafe class Junction(Section? upstream, Section? downstream)
{
    protected Section? Upstream { get; } = upstream;
    protected Section? Downstream { get; } = downstream;

    public Gauge[] Gauges { get; init; } = [];

    /// <summary>
    /// Nobody may cross in this lane: it is closed beyond the face, and was not closed before it first.
    /// </summary>
    public bool IsWall(int lane) =>
        Downstream?.Lanes[lane].ClosedSince < (Upstream?.Lanes[lane].ClosedSince ?? LaneRules.NeverClosed);

    /// <summary>
    /// Finds each lane's flux out of the upstream cell and into the downstream one; ramps make them differ. Call it
    /// once a step.
    /// </summary>
    [MethodImpl(Hot)]
    public void Cross(double step, double* leaving, double* entering)
    {
        FindFluxes(step, leaving, entering);
        foreach (var gauge in Gauges)
        {
            Record(gauge, step, Downstream is null ? leaving : entering);
        }
    }

    protected abstract void FindFluxes(double step, double* leaving, double* entering);

    [MethodImpl(Inline)]
    protected double Before(int lane) => Upstream!.Lanes[lane].Cells.DownstreamFace[Upstream.End - 1];

    [MethodImpl(Inline)]
    protected double After(int lane) => Downstream!.Lanes[lane].Cells.UpstreamFace[Downstream.First];

    /// <summary>
    /// The flow at the face, with the speed of the side that sets it: downstream in a queue, else upstream.
    /// </summary>
    private void Record(Gauge gauge, double step, double* flux)
    {
        var lanes = (Downstream ?? Upstream)!.Lanes;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            var law = lanes[lane].Kernel.Law;
            double before = Upstream is null ? After(lane) : Before(lane);
            double after = Downstream is null ? before : After(lane);
            double flow = Math.Max(flux[lane], 0);
            bool queuedAhead = lanes[lane].IsOpen && after > law.CriticalDensity;
            bool heldBack = queuedAhead && flow >= law.Supply(after) * (1 - 1e-9);
            double density = heldBack ? after : flow / law.Speed(Math.Min(before, law.CriticalDensity));
            gauge.Passed[lane] += flow * lanes[lane].Jam * step;
            gauge.Presence[lane] += density * lanes[lane].Jam * step;
        }
    }
}
