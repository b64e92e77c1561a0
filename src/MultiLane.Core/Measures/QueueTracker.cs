using System.Runtime.InteropServices;

namespace MultiLane;

/// <summary>
/// Finds the queues at each tick, and follows each from tick to tick to know how far it has travelled upstream.
/// </summary>
internal sealed class QueueTracker(Grid grid, bool isRing)
{
    /// <summary>A gap of this many moving cells does not split a queue in two.</summary>
    private const int Bridge = 2;

    private List<QueuedCells> current = [];
    private List<QueuedCells> previous = [];

    public double Longest { get; private set; }
    public (double Time, double Tail)? LongestAt { get; private set; }
    public double Reach { get; private set; }
    public bool Exists => previous.Count > 0;
    public bool TouchesEntry => Exists && previous[0].Tail <= 0;

    public QueueTracker Copy() =>
        new(grid, isRing)
        {
            previous = [.. previous],
            Longest = Longest,
            LongestAt = LongestAt,
            Reach = Reach,
        };

    public void ResetWorst()
    {
        Longest = 0;
        LongestAt = null;
        Reach = 0;
    }

    /// <summary>Takes the blocks of one survey in order.</summary>
    public void Scan(int first, ReadOnlySpan<double> queued)
    {
        // As integers the flags can be searched a vector at a time.
        var flags = MemoryMarshal.Cast<double, long>(queued);
        while (flags.IndexOfAnyExcept(0) is var skip and >= 0)
        {
            int moving = flags[skip..].IndexOf(0);
            int length = moving >= 0 ? moving : flags.Length - skip;
            int tail = first + skip;
            int head = tail + length;
            if (current.Count > 0 && tail - current[^1].Head <= Bridge)
            {
                current[^1] = new(current[^1].Tail, head, head);
            }
            else
            {
                current.Add(new(tail, head, head));
            }

            flags = flags[(skip + length)..];
            first = head;
        }
    }

    public void Finish(double time)
    {
        int count = grid.CellCount;
        bool wrapsAround = isRing && current.Count > 1 && current[0].Tail + count - current[^1].Head <= Bridge;
        if (wrapsAround)
        {
            current[0] = current[0] with { Tail = current[^1].Tail - count };
            current.RemoveAt(current.Count - 1);
        }

        int near = 0;
        foreach (ref var queue in CollectionsMarshal.AsSpan(current))
        {
            while (near < previous.Count && previous[near].Head + Bridge < queue.Tail)
            {
                near++;
            }

            for (int i = near; i < previous.Count && previous[i].Tail <= queue.Head + Bridge; i++)
            {
                queue.Origin = Math.Max(queue.Origin, previous[i].Origin);
            }

            if (isRing && previous.Count > 0)
            {
                Inherit(ref queue, previous[0], count);
                Inherit(ref queue, previous[^1], -count);
            }

            Reach = Math.Max(Reach, Math.Min(queue.Origin - queue.Tail, count) * grid.CellLength);
            if ((queue.Head - queue.Tail) * grid.CellLength > Longest)
            {
                Longest = (queue.Head - queue.Tail) * grid.CellLength;
                LongestAt = (time, grid.Start + (queue.Tail + count) % count * grid.CellLength);
            }
        }

        var spare = previous;
        previous = current;
        current = spare;
        current.Clear();
    }

    private static void Inherit(ref QueuedCells queue, QueuedCells earlier, int lap)
    {
        if (earlier.Tail + lap <= queue.Head + Bridge && earlier.Head + lap + Bridge >= queue.Tail)
        {
            queue.Origin = Math.Max(queue.Origin, earlier.Origin + lap);
        }
    }

    /// <summary>Cells [Tail, Head), and the farthest downstream that the head has been.</summary>
    private record struct QueuedCells(int Tail, int Head, int Origin);
}
