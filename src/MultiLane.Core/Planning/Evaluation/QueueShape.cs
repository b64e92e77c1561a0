namespace MultiLane;

/// <summary>
/// Where a point queue stands on the road, by Newell's method (1993). Each rate at which it is let go runs upstream
/// at the wave speed w, so at a time t its tail lies the distance y before the work at which
/// D(t − y/w) + K·y = A(t + y/v), with K the jam density of all lanes and v the free speed.
/// </summary>
internal sealed class QueueShape
{
    /// <summary>Halvings of the approach: to a few centimetres.</summary>
    private const int Halvings = 20;

    private readonly PointQueue queue;
    private readonly double freeSpeed;
    private readonly double wave;
    private readonly double jam;
    private readonly List<Band> bands = [];

    public QueueShape(PointQueue queue, RoadModel model, SimulationSettings settings)
    {
        this.queue = queue;
        var law = model.Laws[0];
        freeSpeed = law.FreeSpeed;
        wave = law.WaveSpeed(1);
        jam = model.Jam.Sum();
        var weight = QueueWeight.For(law, settings.QueueSpeedFraction);
        FindBands(weight);
        foreach (var band in bands)
        {
            Reach = Math.Max(Reach, TailMetBy(band.End));
            Measure(band.End);
        }

        // Between the ends of bands, a queue peaks only when a change of demand reaches its tail.
        foreach (double arrival in bands.Count == 0 ? [] : queue.Arrivals.Times)
        {
            double tail = Solve(y =>
                queue.Departures.At(arrival - y / freeSpeed - y / wave) + jam * y - queue.Arrivals.At(arrival)
            );
            Reach = Math.Max(Reach, tail);
            Measure(arrival - tail / freeSpeed);
        }

        Duration = LongestStanding(settings.CellLength * jam, weight.From);
        Longest = InWholeCells(Longest);
        LongestTotal = InWholeCells(LongestTotal);

        // A run counts whole cells, which adds from about -0.3 to 1.5 of one. This is the middle.
        double InWholeCells(double length) =>
            length == 0 ? 0 : Math.Min(length + 0.6 * settings.CellLength, queue.Approach);
    }

    public double Longest { get; private set; }
    public double LongestTotal { get; private set; }

    /// <summary>The farthest that the tail gets from the work, at most the approach.</summary>
    public double Reach { get; }
    public double Duration { get; }

    /// <summary>
    /// Whether it is always one queue, whose head stands at the work until the work lets it go for good.
    /// </summary>
    public bool IsOnePiece => bands.Zip(bands.Skip(1)).All(pair => pair.First.End == pair.Second.Start);

    /// <summary>The times in which vehicles wait, and leave slowly enough to count as queued.</summary>
    private void FindBands(QueueWeight weight)
    {
        var departures = queue.Departures;
        for (int i = 0; i + 1 < departures.Times.Count; i++)
        {
            double start = departures.Times[i];
            double end = departures.Times[i + 1];
            double middle = (start + end) / 2;
            bool isHeld = queue.Arrivals.At(middle) > departures.At(middle) + 1e-6;
            double queued = weight.Of(new Scalar(1 - departures.Rates[i] / (jam * wave))).Value;
            if (isHeld && queued > 0)
            {
                bands.Add(new(start, end, queued));
            }
        }
    }

    private void Measure(double time)
    {
        double tail = Solve(y =>
            queue.Departures.At(time - y / wave) + jam * y - queue.Arrivals.At(time + y / freeSpeed)
        );
        double oldest = time - tail / wave;
        double total = 0;
        double unbroken = 0;
        for (int i = 0; i < bands.Count; i++)
        {
            double length =
                bands[i].Weight * wave * Math.Max(Math.Min(bands[i].End, time) - Math.Max(bands[i].Start, oldest), 0);
            bool joins = i > 0 && bands[i - 1].End == bands[i].Start;
            unbroken = joins ? unbroken + length : length;
            total += length;
            Longest = Math.Max(Longest, unbroken);
        }

        LongestTotal = Math.Max(LongestTotal, total);
    }

    /// <summary>
    /// The parts of the bands in which the queue is long enough for a run to see: where the vehicles that wait bring one
    /// cell from the density of those who arrive to that of a queue.
    /// </summary>
    private IEnumerable<Band> Visible(double vehiclesInJammedCell, double queuedDensity)
    {
        foreach (var band in bands)
        {
            double[] times =
            [
                band.Start,
                .. queue.Arrivals.Times.Where(time => time > band.Start && time < band.End),
                band.End,
            ];
            foreach (var (start, end) in times.Zip(times.Skip(1)))
            {
                double arriving = (queue.Arrivals.At(end) - queue.Arrivals.At(start)) / (end - start);
                double fewest = vehiclesInJammedCell * (queuedDensity - arriving / (freeSpeed * jam));
                double before = queue.Arrivals.At(start) - queue.Departures.At(start) - fewest;
                double after = queue.Arrivals.At(end) - queue.Departures.At(end) - fewest;
                double crossing = start + (end - start) * before / (before - after);
                if (before > 0 || after > 0)
                {
                    yield return band with
                    {
                        Start = before > 0 ? start : crossing,
                        End = after > 0 ? end : crossing,
                    };
                }
            }
        }
    }

    /// <summary>A band stands until its last wave meets the tail, and the next may begin before that.</summary>
    private double LongestStanding(double vehiclesInJammedCell, double queuedDensity)
    {
        double longest = 0;
        double since = 0;
        double until = double.NegativeInfinity;
        foreach (var band in Visible(vehiclesInJammedCell, queuedDensity))
        {
            since = band.Start > until ? band.Start : since;
            double tail = TailMetBy(band.End);
            until = Math.Max(until, band.End + tail / wave);

            // Those who wait to enter the road are a queue too.
            if (tail >= queue.Approach)
            {
                until = Math.Max(until, queue.ClearedAfter(band.End) - tail / freeSpeed);
            }
            longest = Math.Max(longest, until - since);
        }

        return longest;
    }

    /// <summary>Where the wave that leaves the work at a time meets the tail.</summary>
    private double TailMetBy(double time) =>
        Solve(y => queue.Departures.At(time) + jam * y - queue.Arrivals.At(time + y / wave + y / freeSpeed));

    /// <summary>The distance on the approach at which a rising surplus of room reaches zero.</summary>
    private double Solve(Func<double, double> surplus) =>
        surplus(0) >= -1e-6 ? 0 : Bisection.LastTrue(0, queue.Approach, y => surplus(y) < 0, Halvings);

    private readonly record struct Band(double Start, double End, double Weight);
}
