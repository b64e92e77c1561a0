namespace MultiLane;

/// <summary>A period at one sensor, from a first to a last bin.</summary>
internal readonly record struct SensorPeriod(int Sensor, int First, int Last)
{
    public int Length => Last - First + 1;
    public IEnumerable<int> Bins => Enumerable.Range(First, Length);
}

/// <summary>The congestion map: which sensors are queued in which bins. Sensors are numbered as in the grid.</summary>
internal sealed class QueueMap
{
    /// <summary>
    /// The longest lull that does not end a queue, in minutes. Stop-and-go traffic speeds up for a while.
    /// </summary>
    private const double LullMinutes = 15;
    private const double OutageMinutes = 30;

    /// <summary>
    /// The longest time with zero flow that counts as a standstill, in minutes. Traffic that stands is not counted, and
    /// so has no speed.
    /// </summary>
    private const double StandstillMinutes = 120;

    /// <summary>The ratio of a lull's flow to the queue's above which the lull is the queue's release.</summary>
    private const double Surge = 1.4;

    private readonly SensorGrid grid;
    private readonly double queueSpeed;
    private readonly bool[][] queued;

    public QueueMap(SensorGrid grid, double queueSpeed)
    {
        this.grid = grid;
        this.queueSpeed = queueSpeed;
        Periods = [.. Enumerable.Range(0, SensorCount).SelectMany(PeriodsOf)];
        queued = [.. grid.Sensors.Select(_ => new bool[grid.Times.Length])];
        foreach (var period in Periods)
        {
            Array.Fill(queued[period.Sensor], true, period.First, period.Length);
        }
    }

    /// <summary>The times for which each sensor is in a queue, short breaks included.</summary>
    public List<SensorPeriod> Periods { get; }
    public int SensorCount => grid.Sensors.Count;

    public bool IsQueued(int sensor, int bin) => queued[sensor][bin];

    public bool IsSlow(int sensor, int bin) => grid.Sensors[sensor].Speed[bin] < queueSpeed;

    public bool IsKnown(int sensor, int bin) =>
        queued[sensor][bin] || double.IsFinite(grid.Sensors[sensor].Speed[bin]) || grid.Sensors[sensor].Flow[bin] == 0;

    /// <summary>The next sensor with a reading, going by steps of 1 or -1.</summary>
    public int? Next(int sensor, int bin, int step)
    {
        for (int other = sensor + step; other >= 0 && other < SensorCount; other += step)
        {
            if (IsKnown(other, bin))
            {
                return other;
            }
        }

        return null;
    }

    /// <summary>The sensor's own flow, or else that of the nearest one that counts; NaN if none does.</summary>
    public double Flow(int sensor, int bin)
    {
        var own = grid.Sensors[sensor];
        if (double.IsFinite(own.Flow[bin]))
        {
            return own.Flow[bin];
        }

        var counting = grid.Sensors.Where(other => double.IsFinite(other.Flow[bin]));
        return counting.MinBy(other => Math.Abs(other.Position - own.Position))?.Flow[bin] ?? double.NaN;
    }

    public double MeanFlow(SensorPeriod period) =>
        period.Bins.Select(bin => Flow(period.Sensor, bin)).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    /// <summary>
    /// The numbers of periods that begin beside a queue on its side of lower sensor numbers, and on the other. Queues
    /// grow against the traffic, so these show its direction.
    /// </summary>
    public (int Lower, int Higher) Growth()
    {
        var growing = Periods.FindAll(period => period.Length > 1 && grid.FollowsOn(period.First));
        return (growing.Count(period => Joins(period, 1)), growing.Count(period => Joins(period, -1)));

        bool Joins(SensorPeriod period, int step) => WasQueued(period, step) && !WasQueued(period, -step);

        bool WasQueued(SensorPeriod period, int step) =>
            Next(period.Sensor, period.First - 1, step) is { } other && queued[other][period.First - 1];
    }

    private IEnumerable<SensorPeriod> PeriodsOf(int sensor)
    {
        SensorPeriod? open = null;
        foreach (int bin in Enumerable.Range(0, grid.Times.Length).Where(bin => IsSlow(sensor, bin)))
        {
            if (open is { } ended && !GoesOn(ended, bin))
            {
                yield return ended;
                open = null;
            }

            open = new SensorPeriod(sensor, open?.First ?? bin, bin);
        }

        if (open is { } last)
        {
            yield return last;
        }
    }

    /// <summary>Whether the next slow bin belongs to the period.</summary>
    private bool GoesOn(SensorPeriod period, int bin)
    {
        var sensor = grid.Sensors[period.Sensor];
        var pause = new SensorPeriod(period.Sensor, period.Last + 1, bin - 1);
        double minutes = Math.Round((grid.Times[bin] - grid.Times[period.Last] - grid.Interval) / grid.Minute, 6);
        if (minutes > OutageMinutes)
        {
            bool isStandstill = pause.Length > 0 && pause.Bins.All(between => sensor.Flow[between] == 0);
            return isStandstill && minutes <= StandstillMinutes;
        }

        int fastBins = pause.Bins.Count(between => sensor.Speed[between] >= queueSpeed);
        if (fastBins == 0)
        {
            return true;
        }

        bool isRelease = MeanFlow(pause) > Surge * MeanFlow(period);
        return !isRelease && Math.Round(fastBins * grid.Interval / grid.Minute, 6) <= LullMinutes;
    }
}
