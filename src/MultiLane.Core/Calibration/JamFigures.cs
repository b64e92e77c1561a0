namespace MultiLane;

/// <summary>
/// Measures the length, queue discharge flow and delay of jams. Sensor numbers rise with the traffic.
/// </summary>
internal sealed class JamFigures(SensorGrid grid, QueueMap map, double queueSpeed, Action<Warning> warn)
{
    /// <summary>The percentile of a sensor's speeds outside queues that is taken as its free speed.</summary>
    private const double FreePercentile = 0.85;

    /// <summary>
    /// The ratio to the median flow above which the last bins are taken to come after the bottleneck was gone.
    /// </summary>
    private const double Released = 1.2;

    /// <summary>
    /// The relative difference at which a count is an outlier against those on both sides, if they agree within half of
    /// it.
    /// </summary>
    private const double Outlying = 0.15;

    private readonly List<SensorSeries> sensors = grid.Sensors;
    private readonly double[] freeSpeeds = FreeSpeeds(grid.Sensors, queueSpeed);

    public QueueEvent Measure(Jam jam)
    {
        var head = jam.Head;
        int? ahead = Ahead(head);
        int? behind = map.Next(jam.Tail.Sensor, jam.Tail.Bin, -1);
        double least = Distance(jam.Tail.Sensor, head.Sensor);
        double most = Distance(behind ?? jam.Tail.Sensor, ahead ?? head.Sensor);
        var counter = Confirmed(Counter(jam, ahead), head);
        double delay = Delay(jam);
        return new()
        {
            StartTime = grid.Moment(grid.Times[head.First]),
            EndTime = grid.Moment(grid.Times[head.Last] + grid.Interval),
            ClearTime = grid.Moment(grid.Times[jam.Cells[^1].Bin] + grid.Interval),
            HeadPosition = sensors[head.Sensor].Position,
            HeadDetector = sensors[head.Sensor].Name,
            MaxQueueLength = (least + most) / 2,
            QueueLengthAtLeast = least,
            QueueLengthAtMost = behind is null ? null : most,
            TailBeyondSensors = behind is null,
            HeadBeyondSensors = ahead is null,
            Discharge = counter is null ? null : Discharge(counter, head),
            DischargeDetector = counter?.Name,
            DelayHours = double.IsFinite(delay) && most > 0 ? delay : null,
            QueueSpeed = queueSpeed,
            Units = grid.Units,
        };
    }

    /// <summary>Each sensor's free speed. One that never leaves the queue takes the median of the others.</summary>
    private static double[] FreeSpeeds(List<SensorSeries> sensors, double queueSpeed)
    {
        double[] own =
        [
            .. sensors.Select(sensor =>
                Readings.Percentile(sensor.Speed.Where(speed => speed >= queueSpeed), FreePercentile)
            ),
        ];
        double usual = Readings.Percentile(own.Where(double.IsFinite), 0.5);
        return [.. own.Select(speed => double.IsFinite(speed) ? speed : usual)];
    }

    private static bool Mostly(SensorPeriod period, Func<int, bool> test) =>
        2 * period.Bins.Count(test) >= period.Length;

    /// <summary>
    /// The mean queue discharge flow at a sensor. It leaves out the first and last bins, which hold the queue for only
    /// a part of their time.
    /// </summary>
    private static double Discharge(SensorSeries counter, SensorPeriod head)
    {
        var flows = head.Bins.Select(bin => counter.Flow[bin]).Where(double.IsFinite).ToList();
        if (flows.Count > 2)
        {
            flows = flows[1..^1];
        }

        double median = Readings.Percentile(flows, 0.5);
        int last = flows.FindLastIndex(flow => flow <= Released * median);
        return flows.Take(last + 1).Average();
    }

    private double Distance(int one, int other) => Math.Abs(sensors[one].Position - sensors[other].Position);

    private int? Ahead(SensorPeriod head) =>
        Enumerable
            .Range(head.Sensor + 1, sensors.Count - head.Sensor - 1)
            .Where(sensor => Mostly(head, bin => map.IsKnown(sensor, bin)))
            .Cast<int?>()
            .FirstOrDefault();

    /// <summary>
    /// The sensor to take the discharge from: the given one, or the next if its count is an outlier. Ramps can make the
    /// counts on two sides differ, but hardly the one between two that agree.
    /// </summary>
    private SensorSeries? Confirmed(SensorSeries? counter, SensorPeriod head)
    {
        var counting = sensors.FindAll(sensor => Mostly(head, bin => double.IsFinite(sensor.Flow[bin])));
        int index = counting.FindIndex(sensor => ReferenceEquals(sensor, counter));
        if (index < 1 || index == counting.Count - 1)
        {
            return counter;
        }

        double before = Discharge(counting[index - 1], head);
        double own = Discharge(counting[index], head);
        double after = Discharge(counting[index + 1], head);
        bool isOutvoted = Math.Abs(before - after) < Outlying / 2 * after && Math.Abs(own - after) > Outlying * after;
        if (!isOutvoted)
        {
            return counter;
        }

        var next = counting[index + 1];
        warn(CalibrationWarnings.DischargeFromNextSensor(counter!.Name, Figure.Flow(own, grid.Units), next.Name));
        return next;
    }

    /// <summary>The sensor just past the head, or else the nearest that counts.</summary>
    private SensorSeries? Counter(Jam jam, int? ahead) =>
        Enumerable
            .Range(0, sensors.Count)
            .Where(sensor => sensor >= jam.Tail.Sensor || sensor == jam.Head.Sensor - 1)
            .OrderBy(sensor => sensor != ahead)
            .ThenBy(sensor => Distance(sensor, jam.Head.Sensor))
            .Select(sensor => sensors[sensor])
            .FirstOrDefault(sensor => Mostly(jam.Head, bin => double.IsFinite(sensor.Flow[bin])));

    /// <summary>
    /// A jam's delay in vehicle-hours, the sum of (k − q/v₀)·Δx·Δt: the vehicles on each sensor's stretch, less those
    /// that its flow q would need at the free speed v₀. Through a gap in the readings, the last such excess stands.
    /// </summary>
    private double Delay(Jam jam)
    {
        double[] excess = [.. sensors.Select(_ => double.NaN)];
        var losses = new List<double>();
        foreach (var (sensor, bin) in jam.Cells)
        {
            double flow = map.Flow(sensor, bin);
            double speed = sensors[sensor].Speed[bin];
            double density = speed == 0 ? sensors[sensor].Density[bin] : flow / speed;
            double surplus = density - flow / freeSpeeds[sensor];
            if (double.IsFinite(surplus))
            {
                excess[sensor] = Math.Max(surplus, 0);
            }

            losses.Add(excess[sensor] * Stretch(sensor, bin) * grid.Interval / grid.Units.Hour);
        }

        return losses.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Sum();
    }

    /// <summary>
    /// The length of road that a sensor stands for: halfway to the next sensor with a reading, on each side.
    /// </summary>
    private double Stretch(int sensor, int bin) =>
        Distance(map.Next(sensor, bin, -1) ?? sensor, map.Next(sensor, bin, 1) ?? sensor) / 2;
}
