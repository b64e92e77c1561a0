namespace MultiLane.IO;

/// <summary>Shades the hours in which any lane is closed, behind a plot over time.</summary>
internal static class WorkBands
{
    public const string Key = "Lanes are closed in the shaded hours";

    /// <summary>Adds the bands to a panel, and returns whether there are any.</summary>
    public static bool Add(Chart chart, string panel, Road road, TimeAxis time, double first, double last)
    {
        var spans = Spans(road.WorkClosures, first, last);
        foreach (var (start, end) in spans)
        {
            chart.Band(panel, time.X(start), time.X(end), Colours.Work);
        }

        return spans.Count > 0;
    }

    /// <summary>The unbroken times within a span in which any of the closures holds.</summary>
    public static List<(double Start, double End)> Spans(IEnumerable<LaneClosure> closures, double first, double last)
    {
        var spans = new List<(double Start, double End)>();
        var inView = closures
            .Select(closure =>
                (Start: Math.Max(closure.StartTime ?? first, first), End: Math.Min(closure.EndTime ?? last, last))
            )
            .Where(span => span.Start < span.End);
        foreach (var span in inView.Order())
        {
            if (spans.Count > 0 && span.Start <= spans[^1].End)
            {
                spans[^1] = (spans[^1].Start, Math.Max(spans[^1].End, span.End));
            }
            else
            {
                spans.Add(span);
            }
        }

        return spans;
    }
}
