namespace MultiLane;

/// <summary>Some slots in a row, in each of which at least so many lanes may be shut.</summary>
internal readonly record struct NightWindow(int FirstSlot, int Count, int Closed);

/// <summary>A chart's longest window of each night, from noon to noon, for each number of lanes.</summary>
internal static class NightWindows
{
    private const int Noon = 12;

    /// <summary>
    /// Of a night's windows that last long enough, the longest that holds is given, and of those the first.
    /// </summary>
    public static IEnumerable<NightWindow> Of(
        ChartSlots slots,
        int[] lanes,
        int fewestHours,
        Func<NightWindow, bool> holds
    )
    {
        foreach (var night in Nights(slots))
        {
            for (int closed = 1; closed <= night.Max(slot => lanes[slot]); closed++)
            {
                var longestFirst = Windows(night, lanes, closed, fewestHours).OrderByDescending(window => window.Count);
                foreach (var window in longestFirst.Where(holds).Take(1))
                {
                    yield return window;
                }
            }
        }
    }

    private static IEnumerable<List<int>> Nights(ChartSlots slots)
    {
        // A weekly chart's Monday morning belongs to its Sunday night.
        int start = slots.IsWeekly ? Noon : 0;
        List<int> inOrder = [.. Enumerable.Range(0, slots.Count).Select(offset => slots.Beside(start, offset)!.Value)];
        int first = 0;
        while (first < inOrder.Count)
        {
            int nextNoon = inOrder.FindIndex(first + 1, slot =>
                slots.Hours.ClockOf(slots.HoursOf(slot)[0]).Hour == Noon
            );
            var night = inOrder[first..(nextNoon < 0 ? inOrder.Count : nextNoon)];
            yield return night;
            first += night.Count;
        }
    }

    private static IEnumerable<NightWindow> Windows(List<int> night, int[] lanes, int closed, int fewestHours)
    {
        for (int start = 0; start < night.Count; start++)
        {
            int run = night.Skip(start).TakeWhile(slot => lanes[slot] >= closed).Count();
            for (int count = fewestHours; count <= run; count++)
            {
                yield return new(night[start], count, closed);
            }
        }
    }
}
