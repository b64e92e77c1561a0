namespace MultiLane;

/// <summary>The share of a slot's hours in which more arrive than the work lets by, and their mean load.</summary>
internal readonly record struct SlotLoad(double Overloaded, double Mean);

/// <summary>
/// The order in which a chart's slots are offered one more lane. Those that are least often overloaded come first,
/// since they take least from the others. Among equals, those that join the longest periods do.
/// </summary>
internal sealed class ChartOrder
{
    private readonly int[] lanes;
    private readonly int closed;
    private readonly ChartSlots slots;
    private readonly Dictionary<int, SlotLoad> untried = [];
    private readonly PriorityQueue<int, (double Overloaded, int Shortness, double Mean, int Slot)> queue = new();

    /// <summary>The lanes shut so far, by slot, which this raises as slots are accepted.</summary>
    public ChartOrder(int[] lanes, int closed, Func<int, SlotLoad> loadOf, ChartSlots slots)
    {
        this.lanes = lanes;
        this.closed = closed;
        this.slots = slots;
        foreach (int slot in Enumerable.Range(0, lanes.Length).Where(slot => lanes[slot] == closed - 1))
        {
            untried[slot] = loadOf(slot);
            Rank(slot);
        }
    }

    /// <summary>A slot may be in the queue several times, as the periods beside it grow.</summary>
    public int? Next()
    {
        while (queue.TryDequeue(out int slot, out _))
        {
            if (untried.Remove(slot))
            {
                return slot;
            }
        }

        return null;
    }

    public void Accept(int slot)
    {
        lanes[slot] = closed;
        foreach (int side in new[] { -1, 1 })
        {
            if (slots.Beside(slot, side * (RunBeside(slot, side) + 1)) is { } edge && untried.ContainsKey(edge))
            {
                Rank(edge);
            }
        }
    }

    private void Rank(int slot)
    {
        int joined = RunBeside(slot, -1) + RunBeside(slot, 1);
        queue.Enqueue(slot, (untried[slot].Overloaded, -joined, untried[slot].Mean, slot));
    }

    /// <summary>
    /// The slots in a row on one side that have the lane already. Past a week, periods count as equal.
    /// </summary>
    private int RunBeside(int slot, int side) => slots.RunBeside(lanes, slot, side, closed, most: Week.Hours);
}
