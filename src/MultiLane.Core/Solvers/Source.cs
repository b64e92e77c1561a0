namespace MultiLane;

/// <summary>The entry or an on-ramp: vehicles arrive at a rate, wait, and get on at no more than a limit.</summary>
internal sealed class Source(double limit)
{
    public RunningSum Entered;

    public double Rate { get; set; }
    public double Limit { get; } = limit;
    public double Waiting { get; set; }

    /// <summary>The rate at which vehicles would get on during this step if the road let them.</summary>
    [MethodImpl(Inline)]
    public double Demand(double step) => Fast.Min(Rate + Waiting / step, Limit);

    [MethodImpl(Inline)]
    public void Serve(double step, double rate)
    {
        bool servesAll = rate >= Rate + Waiting / step;
        Waiting = servesAll ? 0 : Fast.Max(Waiting + (Rate - rate) * step, 0);
        Entered.Add(rate * step);
    }
}
