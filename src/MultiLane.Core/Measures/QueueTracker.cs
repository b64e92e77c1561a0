using System.Runtime.InteropServices;

namespace MultiLane;

/// <summary>
/// Finds the queues at each tick, and follows each from tick to tick to know how far it has travelled upstream.
/// </summary>
internal sealed unsafe class QueueTracker
{
    /// <summary>The longest gap of moving traffic that does not split a queue in two, in metres.</summary>
    public const double RealBridgeMetres = 200;
    private const int NormalizedBridgeCells = 2;

    private readonly Road road;
    private readonly Grid grid;
    private readonly int bridge;
    private readonly double smallest;
    private List<QueuedCells> current = [];
    private List<QueuedCells> previous = [];
    private double lengthAtLongest;

    public QueueTracker(Solver solver)
    {
        road = solver.Model.Road;
        grid = solver.Grid;
        smallest = solver.SmallestQueue;
        double realBridge = Math.Round(road.Units.FromMetres(RealBridgeMetres) / grid.CellLength);
        bridge = road.Units.IsReal ? (int)Math.Min(realBridge, grid.CellCount) : NormalizedBridgeCells;
    }

    /// <summary>The length of the longest queue just now, in the road's length unit.</summary>
    public double Length { get; private set; }

    /// <summary>The distances from the road's start between which the queues lie just now.</summary>
    public (double Tail, double Head)? Span =>
        Exists ? (previous[0].Tail * grid.CellLength, previous[^1].Head * grid.CellLength) : null;

    public double Longest { get; private set; }
    public (double Time, double Tail)? LongestAt { get; private set; }

    /// <summary>The greatest total length of all queues at one time.</summary>
    public double LongestTotal { get; private set; }
    public double Reach { get; private set; }
    public bool Exists => previous.Count > 0;
    public bool TouchesEntry => Exists && previous[0].Tail <= 0;

    /// <summary>The length of the queue that touches the entry just now; 0 if none does.</summary>
    public double LengthAtEntry => TouchesEntry ? previous[0].Length * grid.CellLength : 0;

    public QueueTracker Copy()
    {
        var copy = (QueueTracker)MemberwiseClone();
        copy.current = [];
        copy.previous = [.. previous];
        return copy;
    }

    /// <summary>Adds the present queues to a list, from the entry down.</summary>
    public void AddTo(List<StandingQueue> queues)
    {
        double cell = grid.CellLength;
        foreach (var queue in previous)
        {
            queues.Add(
                new(
                    StandingQueue.OnRoad,
                    (float)(queue.Tail * cell),
                    (float)(queue.Head * cell),
                    queue.Length * cell,
                    queue.Delayed
                )
            );
        }
    }

    /// <summary>
    /// The distance by which a queue that began at or past a face now extends upstream of it; 0 if none does.
    /// </summary>
    public double ReachPast(int face)
    {
        foreach (var queue in previous)
        {
            if (queue.Tail < face && face <= queue.Origin + bridge)
            {
                return (face - queue.Tail) * grid.CellLength;
            }
        }

        return 0;
    }

    public void ResetWorst()
    {
        Longest = 0;
        LongestAt = null;
        LongestTotal = 0;
        Reach = 0;
    }

    /// <summary>Finds the queued cells of one block. The blocks of a survey must come in order.</summary>
    [MethodImpl(Hot)]
    public void Scan(int first, int count, CrossSections block)
    {
        // As integers the weights can be searched a vector at a time.
        var weights = new ReadOnlySpan<long>(block.Queued, count);
        int cell = 0;
        while (weights[cell..].IndexOfAnyExcept(0) is var skip and >= 0)
        {
            cell += skip;
            var queue = new QueuedCells { Tail = first + cell };
            for (; cell < count && weights[cell] != 0; cell++)
            {
                queue.Length += block.Queued[cell];
                queue.Weight = Fast.Max(queue.Weight, block.Queued[cell]);
                queue.Delayed += block.DelayRate[cell] * grid.CellLength;
                queue.Stands |= block.Flow[cell] == 0;
            }

            queue.Head = first + cell;
            if (current.Count > 0 && queue.Tail - current[^1].Head <= bridge)
            {
                current[^1] = current[^1].JoinedTo(queue);
            }
            else
            {
                current.Add(queue);
            }
        }
    }

    public void Finish(double time)
    {
        JoinAcrossLap();
        DropPlatoons();
        InheritOrigins();
        int count = grid.CellCount;
        double total = 0;
        Length = 0;
        foreach (var queue in current)
        {
            double length = queue.Length * grid.CellLength;
            total += length;
            Length = Math.Max(Length, length);
            Reach = Math.Max(Reach, queue.Weight * Math.Min(queue.Origin - queue.Tail, count) * grid.CellLength);
            Longest = Math.Max(Longest, length);

            // A gain of less than a cell is within the grid's error, and is no reason to name a later time.
            if (LongestAt is null || length >= lengthAtLongest + grid.CellLength * (1 - 1e-9))
            {
                lengthAtLongest = length;
                LongestAt = (time, road.PositionAt((queue.Tail + count) % count * grid.CellLength));
            }
        }

        LongestTotal = Math.Max(LongestTotal, total);
        var spare = previous;
        previous = current;
        current = spare;
        current.Clear();
    }

    private void JoinAcrossLap()
    {
        int lap = grid.CellCount;
        if (road.IsRing && current.Count > 1 && current[0].Tail + lap - current[^1].Head <= bridge)
        {
            var last = current[^1];
            current[0] = (last with { Tail = last.Tail - lap, Head = last.Head - lap }).JoinedTo(current[0]);
            current.RemoveAt(current.Count - 1);
        }
    }

    private void DropPlatoons()
    {
        for (int i = current.Count - 1; i >= 0 && smallest > 0; i--)
        {
            if (current[i].Delayed < smallest && !current[i].Stands)
            {
                current.RemoveAt(i);
            }
        }
    }

    private void InheritOrigins()
    {
        int near = 0;
        foreach (ref var queue in CollectionsMarshal.AsSpan(current))
        {
            queue.Origin = queue.Head;
            while (near < previous.Count && previous[near].Head + bridge < queue.Tail)
            {
                near++;
            }

            for (int i = near; i < previous.Count && previous[i].Tail <= queue.Head + bridge; i++)
            {
                Inherit(ref queue, previous[i], 0);
            }

            if (road.IsRing && previous.Count > 0)
            {
                Inherit(ref queue, previous[0], grid.CellCount);
                Inherit(ref queue, previous[^1], -grid.CellCount);
            }
        }
    }

    private void Inherit(ref QueuedCells queue, QueuedCells earlier, int lap)
    {
        if (earlier.Tail + lap <= queue.Head + bridge && earlier.Head + lap + bridge >= queue.Tail)
        {
            queue.Origin = Math.Max(queue.Origin, earlier.Origin + lap);
        }
    }

    /// <summary>A queue on cells [Tail, Head).</summary>
    private record struct QueuedCells
    {
        public int Tail;
        public int Head;

        /// <summary>The farthest face downstream at which the head has been.</summary>
        public int Origin;

        /// <summary>The length in cells, each counted by its queue weight.</summary>
        public double Length;

        /// <summary>The queue weight of the most queued cell, from 0 to 1.</summary>
        public double Weight;

        /// <summary>The excess vehicles: those beyond the number that would carry its flow at free speed.</summary>
        public double Delayed;

        /// <summary>Whether the flow is zero in one of its cells.</summary>
        public bool Stands;

        public readonly QueuedCells JoinedTo(QueuedCells ahead) =>
            new()
            {
                Tail = Tail,
                Head = ahead.Head,
                Length = Length + (ahead.Tail - Head) * Math.Min(Weight, ahead.Weight) + ahead.Length,
                Weight = Math.Max(Weight, ahead.Weight),
                Delayed = Delayed + ahead.Delayed,
                Stands = Stands || ahead.Stands,
            };
    }
}
