namespace MultiLane;

/// <summary>
/// The capacity drop of Jin, Gan and Lebacque (2015): a place passes all that is offered up to its capacity C, and only
/// its discharge Q once more is offered. It stays so while more than Q is offered, which is as long as its queue
/// lasts; that needs no cell to hold the queue, so it is the same on every grid.
/// </summary>
internal sealed class Breakdown(double capacity, double discharge, Bottleneck state, double delay)
{
    /// <summary>A flow of exactly the capacity passes, whatever the rounding.</summary>
    private const double Rounding = 1 + 1e-9;

    /// <summary>More than the capacity is offered, but not yet for long enough.</summary>
    public bool IsOverloaded { get; private set; }

    public static Breakdown? At(Segment segment, Ledger ledger) =>
        ledger.BottleneckOf(segment) is { } state
            ? new(segment.Capacity, segment.Discharge, state, ledger.BreakdownDelay)
            : null;

    [MethodImpl(Inline)]
    public double Passes(double offered) => IsQueuedBy(offered) ? discharge : offered;

    /// <summary>Call it once a step, with what was offered in that.</summary>
    [MethodImpl(Inline)]
    public void Record(double offered, double step)
    {
        state.IsBrokenDown = IsQueuedBy(offered);
        IsOverloaded = !state.IsBrokenDown && offered > capacity * Rounding;
        state.OverloadedFor = IsOverloaded ? state.OverloadedFor + step : 0;
    }

    [MethodImpl(Inline)]
    private bool IsQueuedBy(double offered) =>
        state.IsBrokenDown
            ? offered > discharge * Rounding
            : offered > capacity * Rounding && state.OverloadedFor >= delay;
}
