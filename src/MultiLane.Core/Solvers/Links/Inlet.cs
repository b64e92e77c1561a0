namespace MultiLane;

/// <summary>
/// A source of a link solver, with the cumulative counts of those who come to it and of those who get on.
/// </summary>
internal sealed class Inlet(Source source, StepSeries flows, double ratePerFlow)
{
    /// <summary>Fewer waiting vehicles than this are rounding.</summary>
    private const double Nobody = 1e-7;

    public Source Source { get; } = source;

    /// <summary>The flow that comes, in the road's units.</summary>
    public StepSeries Flows { get; set; } = flows;

    public CumulativeCount Arrived { get; } = new();
    public CumulativeCount Entered { get; } = new();

    /// <summary>In vehicle-seconds since the start.</summary>
    public double Delay { get; set; }

    /// <summary>The rate at which its queue grows, in vehicles a second.</summary>
    public double Growth { get; private set; }

    public bool IsWaiting => Source.Waiting > 0 || Growth > 0;

    /// <summary>Whether anybody has waited since the counts were started.</summary>
    public bool HasWaited { get; private set; }

    /// <summary>The time from the last settling until the queue is gone.</summary>
    public double TimeToEmpty => Growth < 0 ? Source.Waiting / -Growth : double.PositiveInfinity;

    public void TakeFlow(double flow) => Source.Rate = ratePerFlow * flow;

    /// <summary>After the node has shared out its flow.</summary>
    [MethodImpl(Inline)]
    public void NoteServed()
    {
        double growth = Source.Rate - Source.Served;
        Growth = Source.Waiting > 0 || growth > 1e-12 ? growth : 0;
        HasWaited |= IsWaiting;
    }

    /// <summary>After the source has been served for a time, in which its queue changed at a constant rate.</summary>
    [MethodImpl(Inline)]
    public void Settle(double step)
    {
        Source.Waiting = Source.Waiting < Nobody && Growth <= 0 ? 0 : Source.Waiting;
        Delay += step * (Source.Waiting - Growth * step / 2);
    }

    public void Count(double time)
    {
        Arrived.Continue(time, Source.Rate);
        Entered.Continue(time, Source.Served);
    }

    public void StartCounts(double time)
    {
        Arrived.Clear();
        Entered.Clear();
        Arrived.Add(time, Source.Waiting, Source.Rate);
        Entered.Add(time, 0, Source.Served);
        HasWaited = IsWaiting;
    }
}
