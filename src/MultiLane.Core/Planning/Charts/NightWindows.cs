namespace MultiLane;

/// <summary>A chart's longest window of each night, from noon to noon, for each number of lanes.</summary>
internal static class NightWindows
{
    private const int Noon = 12;

    public static IEnumerable<ClosureChartRow> Of(
        List<ClosureChartRow> chart,
        Func<ClosureChartRow, int, ClosureChartRow> withLanes
    )
    {
        // A weekly chart's Monday morning belongs to its Sunday night.
        bool isWeekly = chart[0].StartTime is null;
        var hours = isWeekly ? [.. chart[Noon..], .. chart[..Noon]] : chart;
        int first = 0;
        while (first < hours.Count)
        {
            int nextNoon = hours.FindIndex(first + 1, row => row.Hour == Noon);
            var night = hours[first..(nextNoon < 0 ? hours.Count : nextNoon)];
            for (int closed = 1; closed <= night.Max(row => row.LanesClosed); closed++)
            {
                yield return withLanes(Longest(night, closed), closed);
            }

            first += night.Count;
        }
    }

    private static ClosureChartRow Longest(List<ClosureChartRow> night, int closed)
    {
        var runs = night.Select((_, start) => night.Skip(start).TakeWhile(row => row.LanesClosed >= closed).ToList());
        var longest = runs.MaxBy(run => run.Count)!;
        return longest[0] with
        {
            WorkDuration = longest.Count * Week.SecondsAnHour,
            Reliability = longest.Min(row => row.Reliability),
        };
    }
}
