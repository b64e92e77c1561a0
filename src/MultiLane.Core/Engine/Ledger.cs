namespace MultiLane;

internal sealed record LedgerState(double[] Waiting, RunningSum[] Entered, RunningSum[] Left);

/// <summary>The accounts of every way on and off the road, in vehicles.</summary>
internal sealed class Ledger
{
    private readonly Source[] sources;
    private readonly Sink[] sinks;

    public Ledger(RoadModel model)
    {
        OnRamps = [.. model.RampLimits.Select(limit => new Source(limit))];
        OffRamps = [.. model.Road.OffRamps.Select(ramp => new Sink(ramp.Share))];
        Gauges = [.. model.Road.Detectors.Select(_ => new Gauge(model.LaneCount))];
        sources = [Entry, .. OnRamps];
        sinks = [Exit, .. OffRamps];
    }

    public Source Entry { get; } = new(double.PositiveInfinity);
    public Sink Exit { get; } = new(1);
    public Source[] OnRamps { get; }
    public Sink[] OffRamps { get; }
    public Gauge[] Gauges { get; }

    public double Entered => sources.Sum(source => source.Entered.Value);
    public double Left => sinks.Sum(sink => sink.Left.Value);

    public double Waiting
    {
        get
        {
            double waiting = 0;
            foreach (var source in sources)
            {
                waiting += source.Waiting;
            }

            return waiting;
        }
    }

    public LedgerState Save() =>
        new(
            [.. sources.Select(source => source.Waiting)],
            [.. sources.Select(source => source.Entered)],
            [.. sinks.Select(sink => sink.Left)]
        );

    public void Restore(LedgerState state)
    {
        for (int i = 0; i < sources.Length; i++)
        {
            sources[i].Waiting = state.Waiting[i];
            sources[i].Entered = state.Entered[i];
        }

        for (int i = 0; i < sinks.Length; i++)
        {
            sinks[i].Left = state.Left[i];
        }
    }
}
