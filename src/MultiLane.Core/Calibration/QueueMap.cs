namespace MultiLane;

/// <summary>A period at one sensor, from a first to a last bin.</summary>
internal readonly record struct Spell(int Sensor, int First, int Last)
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
        Spells = [.. Enumerable.Range(0, SensorCount).SelectMany(SpellsOf)];
        queued = [.. grid.Sensors.Select(_ => new bool[grid.Times.Length])];
        foreach (var spell in Spells)
        {
            Array.Fill(queued[spell.Sensor], true, spell.First, spell.Length);
        }
    }

    /// <summary>The times for which each sensor is in a queue, short breaks included.</summary>
    public List<Spell> Spells { get; }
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

    public double MeanFlow(Spell spell) =>
        spell.Bins.Select(bin => Flow(spell.Sensor, bin)).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    /// <summary>
    /// The numbers of spells that begin beside a queue on its side of lower sensor numbers, and on the other. Queues
    /// grow against the traffic, so these show its direction.
    /// </summary>
    public (int Lower, int Higher) Growth()
    {
        var growing = Spells.FindAll(spell => spell.Length > 1 && grid.FollowsOn(spell.First));
        return (growing.Count(spell => Joins(spell, 1)), growing.Count(spell => Joins(spell, -1)));

        bool Joins(Spell spell, int step) => WasQueued(spell, step) && !WasQueued(spell, -step);

        bool WasQueued(Spell spell, int step) =>
            Next(spell.Sensor, spell.First - 1, step) is { } other && queued[other][spell.First - 1];
    }

    private IEnumerable<Spell> SpellsOf(int sensor)
    {
        Spell? open = null;
        foreach (int bin in Enumerable.Range(0, grid.Times.Length).Where(bin => IsSlow(sensor, bin)))
        {
            if (open is { } ended && !GoesOn(ended, bin))
            {
                yield return ended;
                open = null;
            }

            open = new Spell(sensor, open?.First ?? bin, bin);
        }

        if (open is { } last)
        {
            yield return last;
        }
    }

    /// <summary>Whether the next slow bin belongs to the spell.</summary>
    private bool GoesOn(Spell spell, int bin)
    {
        var sensor = grid.Sensors[spell.Sensor];
        var pause = new Spell(spell.Sensor, spell.Last + 1, bin - 1);
        double minutes = Math.Round((grid.Times[bin] - grid.Times[spell.Last] - grid.Interval) / grid.Minute, 6);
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

        bool isRelease = MeanFlow(pause) > Surge * MeanFlow(spell);
        return !isRelease && Math.Round(fastBins * grid.Interval / grid.Minute, 6) <= LullMinutes;
    }
}
