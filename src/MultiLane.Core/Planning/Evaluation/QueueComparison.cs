namespace MultiLane;

/// <summary>Tells whether a queue of a run with work is one that the no-build run has too, and no worse.</summary>
internal sealed class QueueComparison(SimulationSettings settings)
{
    /// <summary>
    /// Two runs of the same traffic differ by up to these, from their steps and their use of the lanes.
    /// </summary>
    private const double CellsOfNoise = 1.5;
    private const double VehiclesOfNoise = 5;
    private const double ShareOfNoise = 0.005;

    /// <summary>Two random runs of single vehicles differ by more.</summary>
    private const double ShareOfScatter = 0.05;

    /// <summary>A queue's pieces lie up to this many cells apart.</summary>
    private const double CellsBetweenPieces = 8;

    private readonly double cell = settings.CellLength;

    /// <summary>The share by which a figure may pass that of the no-build run, and still be the same.</summary>
    public double Noise { get; } = settings.Model == SimulationModel.Micro ? ShareOfScatter : ShareOfNoise;

    public static double LengthBeside(StandingQueue queue, ReadOnlySpan<StandingQueue> usual)
    {
        double length = 0;
        foreach (var other in usual)
        {
            length += queue.Overlaps(other) ? other.Length : 0;
        }

        return length;
    }

    /// <summary>Whether the no-build run has a queue in the same place that is as long.</summary>
    public bool IsAsLong(StandingQueue queue, ReadOnlySpan<StandingQueue> usual)
    {
        double tail = double.PositiveInfinity;
        double head = double.NegativeInfinity;
        foreach (var other in usual)
        {
            tail = queue.Overlaps(other) ? Math.Min(tail, other.Tail) : tail;
            head = queue.Overlaps(other) ? Math.Max(head, other.Head) : head;
        }

        double usualLength = LengthBeside(queue, usual);
        double slack = CellsOfNoise * cell + Noise * usualLength;
        return queue.Tail >= tail - slack && queue.Head <= head + slack && queue.Length <= usualLength + slack;
    }

    /// <summary>
    /// Whether no more vehicles are held back past the work than without it. Traffic comes there in other lanes, so the
    /// same vehicles make a queue of another shape.
    /// </summary>
    public bool HoldsNoMorePast(double workEnd, TrafficRun work, TrafficRun noBuild) =>
        HeldPast(workEnd, work) <= HeldPast(workEnd, noBuild) * (1 + Noise) + VehiclesOfNoise;

    /// <summary>Whether a queue is, or is a piece of, one that the no-build run has at the same bottleneck.</summary>
    public bool LiesBy(StandingQueue queue, ReadOnlySpan<StandingQueue> usual)
    {
        foreach (var other in usual)
        {
            bool isNear =
                other.Tail - queue.Head <= CellsBetweenPieces * cell && queue.Head <= other.Head + CellsOfNoise * cell;
            if (other.Source == queue.Source && isNear)
            {
                return true;
            }
        }

        return false;
    }

    private static double HeldPast(double workEnd, TrafficRun run)
    {
        double held = run.DelayRate;
        foreach (var queue in run.Queues)
        {
            held -= queue.Tail <= workEnd ? queue.Vehicles : 0;
        }

        return held;
    }
}
