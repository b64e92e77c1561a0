namespace MultiLane;

/// <summary>
/// One measured queue: the queued readings behind one head, which is an active bottleneck. Sensor numbers rise with the
/// traffic.
/// </summary>
internal sealed class Jam(SensorPeriod head)
{
    /// <summary>The ratio of discharge flows above which a neighbouring head is the same queue dissolving.</summary>
    private const double Dissolving = 1.2;

    private readonly List<SensorPeriod> stands = [head];

    /// <summary>
    /// The sensor at which the head stood longest, and the time for which it stood there or next to it.
    /// </summary>
    public SensorPeriod Head { get; private set; } = head;

    /// <summary>Every queued reading of the jam, in the order of time.</summary>
    public List<(int Sensor, int Bin)> Cells { get; } = [];

    /// <summary>The last sensor of the unbroken queue when it was longest.</summary>
    public (int Sensor, int Bin) Tail { get; private set; } = (head.Sensor, head.First);

    public static List<Jam> FindAll(SensorGrid grid, QueueMap map, double leastDuration)
    {
        var jams = new List<Jam>();
        var heads = new Dictionary<(int Sensor, int Bin), Jam>();
        var standing = map.Periods.SelectMany(period => HeadsIn(period, grid, map, leastDuration));
        foreach (var head in standing.OrderByDescending(head => head.Length))
        {
            var jam = new Jam(head);
            jams.Add(jam);

            // A short head may be the link between two longer ones.
            while (jams.Find(other => other != jam && other.Adjoins(jam.Head, grid, map)) is { } neighbour)
            {
                var (longer, shorter) = neighbour.Head.Length >= jam.Head.Length ? (neighbour, jam) : (jam, neighbour);
                longer.Absorb(shorter, map);
                jams.Remove(shorter);
                jam = longer;
            }
        }

        foreach (var jam in jams)
        {
            foreach (var cell in jam.stands.SelectMany(stand => stand.Bins.Select(bin => (stand.Sensor, bin))))
            {
                heads[cell] = jam;
            }
        }

        ShareOut(grid, map, heads);
        return [.. jams.OrderBy(jam => jam.Head.First).ThenBy(jam => jam.Head.Sensor)];
    }

    /// <summary>
    /// The periods of a period in which its sensor is a head: queued, with free traffic ahead. A sensor that is one for
    /// most of its period is taken for one throughout: its bottleneck was only hidden by a queue from further on.
    /// </summary>
    private static List<SensorPeriod> HeadsIn(SensorPeriod period, SensorGrid grid, QueueMap map, double leastDuration)
    {
        var stands = new List<SensorPeriod>();
        foreach (int bin in period.Bins.Where(IsHead))
        {
            if (stands.Count > 0 && stands[^1].Last == bin - 1)
            {
                stands[^1] = stands[^1] with { Last = bin };
            }
            else
            {
                stands.Add(new(period.Sensor, bin, bin));
            }
        }

        stands.RemoveAll(stand => !Lasts(stand));
        return 2 * stands.Sum(stand => stand.Length) > period.Length ? [period] : stands;

        bool IsHead(int bin) => map.Next(period.Sensor, bin, 1) is not { } ahead || !map.IsQueued(ahead, bin);

        bool Lasts(SensorPeriod stand) =>
            stand.Bins.Count(bin => map.IsSlow(period.Sensor, bin)) * grid.Interval >= leastDuration * (1 - 1e-9);
    }

    /// <summary>
    /// Assigns each queued reading to the nearest head that an unbroken queue leads to. With none, it is a wave that
    /// has come loose, and stays with the jam that it came from.
    /// </summary>
    private static void ShareOut(SensorGrid grid, QueueMap map, Dictionary<(int Sensor, int Bin), Jam> heads)
    {
        var before = new Jam?[map.SensorCount];
        for (int bin = 0; bin < grid.Times.Length; bin++)
        {
            var now = new Jam?[map.SensorCount];
            Jam? unbroken = null;
            for (int sensor = map.SensorCount - 1; sensor >= 0; sensor--)
            {
                if (!map.IsQueued(sensor, bin))
                {
                    unbroken = map.IsKnown(sensor, bin) ? null : unbroken;
                    continue;
                }

                unbroken = heads.GetValueOrDefault((sensor, bin)) ?? unbroken;
                unbroken?.Reach(sensor, bin);
                now[sensor] = unbroken ?? Origin(sensor, bin, now);
                now[sensor]?.Cells.Add((sensor, bin));
            }

            before = now;
        }

        Jam? Origin(int sensor, int bin, Jam?[] now)
        {
            int ahead = map.Next(sensor, bin, 1) ?? sensor;
            return grid.FollowsOn(bin) ? before[sensor] ?? now[ahead] ?? before[ahead] : null;
        }
    }

    private static double Outflow(SensorPeriod head, QueueMap map) =>
        map.MeanFlow(head with { Sensor = map.Next(head.Sensor, head.First, 1) ?? head.Sensor });

    /// <summary>
    /// Whether another head touches this one in time and place. A bottleneck near a sensor shows now at that one and
    /// now at the next.
    /// </summary>
    private bool Adjoins(SensorPeriod other, SensorGrid grid, QueueMap map)
    {
        int laterStart = Math.Max(Head.First, other.First);
        int pause = laterStart - Math.Min(Head.Last, other.Last);
        bool touches = pause < 1 || (pause == 1 && grid.FollowsOn(laterStart));
        if (!touches)
        {
            return false;
        }

        int next = map.Next(Math.Min(Head.Sensor, other.Sensor), laterStart, 1) ?? int.MaxValue;
        return Math.Max(Head.Sensor, other.Sensor) <= next;
    }

    private void Absorb(Jam shorter, QueueMap map)
    {
        stands.AddRange(shorter.stands);
        var other = shorter.Head;
        bool isDissolving = Outflow(other, map) > Dissolving * Outflow(Head, map);
        if (!isDissolving)
        {
            Head = Head with { First = Math.Min(Head.First, other.First), Last = Math.Max(Head.Last, other.Last) };
        }
    }

    private void Reach(int sensor, int bin)
    {
        if (sensor < Tail.Sensor && bin <= Head.Last)
        {
            Tail = (sensor, bin);
        }
    }
}
