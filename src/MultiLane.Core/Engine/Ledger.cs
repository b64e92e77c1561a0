namespace MultiLane;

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

    /// <summary>The entry, then the on-ramps.</summary>
    public ReadOnlySpan<Source> Sources => sources;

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

    /// <summary>Makes another ledger of the same road read as this one does.</summary>
    public void CopyTo(Ledger other)
    {
        for (int i = 0; i < sources.Length; i++)
        {
            other.sources[i].Waiting = sources[i].Waiting;
            other.sources[i].Entered = sources[i].Entered;
        }

        for (int i = 0; i < sinks.Length; i++)
        {
            other.sinks[i].Left = sinks[i].Left;
        }

        for (int i = 0; i < Gauges.Length; i++)
        {
            Gauges[i].CopyTo(other.Gauges[i]);
        }
    }
}
