namespace MultiLane;

/// <summary>
/// Diverts all traffic to a detour during a full closure ahead. Those beyond its capacity queue on the road. All that
/// it remembers is in the ledger, so a run can go on from a copy of that.
/// </summary>
internal sealed class ForcedDiversion
{
    /// <summary>The safety factor on a forecast delay, so that the last who stay have time to spare.</summary>
    private const double DelayAllowance = 1.1;

    private readonly RoadModel model;
    private readonly Ledger ledger;
    private readonly ForcedDetour[] planned;

    /// <summary>The times, rising, at which a detour starts or stops taking everybody.</summary>
    private readonly double[] changes;

    public ForcedDiversion(RoadModel model, Ledger ledger)
    {
        this.model = model;
        this.ledger = ledger;
        planned = FullClosures.Detours(model);
        changes = [.. planned.SelectMany(forced => new[] { forced.Start, forced.End }).Distinct().Order()];
    }

    /// <summary>Whether any detour is forced at any time of the run.</summary>
    public bool IsPlanned => planned.Length > 0;

    /// <summary>The longest by which a detour starts before its closure, on a free road.</summary>
    public double Lead => planned.Select(forced => forced.Lead).DefaultIfEmpty().Max();

    public double NextChangeAfter(double time) => RoadModel.NextAfter(changes, time);

    /// <summary>Starts and ends the detours that are due.</summary>
    public void Apply(double time)
    {
        foreach (var forced in planned)
        {
            if (forced.Start <= time && time < forced.End)
            {
                Begin(forced, time);
            }
        }

        for (int detour = 0; detour < ledger.Detours.Length; detour++)
        {
            var sink = ledger.Detours[detour];
            if (sink.IsForcedAt(time))
            {
                double capacity = model.VehicleRate(model.Road.Detours[detour].Capacity ?? double.PositiveInfinity);
                sink.SetThroughShare(ledger.ShareBoundPast(detour, sink.Forced!.Value.ShutPlace));
                sink.Share = 1;
                sink.Limit = capacity / sink.ThroughShare;
            }
            else if (sink.Forced?.End == time)
            {
                sink.Share = 0;
                sink.Limit = double.PositiveInfinity;
            }
        }
    }

    /// <summary>
    /// Starts a detour early where a queue or a speed limit would keep those who stay during the next tick from getting
    /// through in time.
    /// </summary>
    public void StartEarlyIfDelayed(int detour, int segment, DelayForecast forecast, double time, double tick)
    {
        foreach (var forced in planned)
        {
            if (forced.Detour != detour || forced.Start <= time)
            {
                continue;
            }

            double delay = forecast.DelayFrom(segment, forced.ShutPlace);
            bool fitsMargin = delay <= forced.Margin / 2;
            if (!fitsMargin && time + tick + DelayAllowance * delay >= forced.Start)
            {
                Begin(forced, time);
                Apply(time);
            }

            return;
        }
    }

    /// <summary>Starts a forced detour. One that follows another without a break prolongs it.</summary>
    private void Begin(ForcedDetour forced, double time)
    {
        var sink = ledger.Detours[forced.Detour];
        sink.Forced =
            sink.Forced is { } earlier && earlier.End >= time
                ? forced with
                {
                    Start = earlier.Start,
                    End = Math.Max(earlier.End, forced.End),
                }
                : forced with
                {
                    Start = time,
                };
    }
}
