using System.Numerics;

namespace MultiLane;

/// <summary>The time of the next event of each of some things, and the soonest of them, as a tournament tree.</summary>
internal sealed class EventQueue
{
    private readonly double[] times;

    /// <summary>Entry i holds the sooner of entries 2i and 2i + 1. The second half are the things themselves.</summary>
    private readonly int[] winners;

    public EventQueue(int count)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(count, 2));
        times = [.. Enumerable.Repeat(double.PositiveInfinity, size)];
        winners = new int[2 * size];
        for (int entry = 2 * size - 1; entry > 0; entry--)
        {
            winners[entry] = entry >= size ? entry - size : winners[2 * entry];
        }
    }

    public int Next => winners[1];
    public double NextTime => times[winners[1]];

    [MethodImpl(Inline)]
    public void Set(int thing, double time)
    {
        if (times[thing] == time)
        {
            return;
        }

        times[thing] = time;
        for (int entry = (thing + times.Length) / 2; entry > 0; entry /= 2)
        {
            int first = winners[2 * entry];
            int second = winners[2 * entry + 1];
            winners[entry] = times[second] < times[first] ? second : first;
        }
    }
}
