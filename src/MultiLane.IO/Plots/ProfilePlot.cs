using OxyPlot;

namespace MultiLane.IO;

/// <summary>All lanes along the road, one panel for each time.</summary>
internal static class ProfilePlot
{
    private const int MostPanels = 8;
    private const int UsualPanels = 4;
    private const byte ClosureOpacity = 50;

    public static Chart Draw(PlotInput input, PlotOptions options)
    {
        var field = input.Field(PlotKind.Profile);
        var frames = Times(field, options.Times).Select(field.Nearest).ToList();
        var quantity = options.Quantity ?? PlotQuantity.Density;
        var lanes = Enumerable.Range(0, field.LaneNumbers.Count).ToList();
        double highest = frames.Max(frame => lanes.Max(lane => frame.Values(quantity, lane).Max()));
        var chart = new Chart(
            $"{Chart.Label(quantity, field.Units)} along the road",
            Chart.HeightFor(frames.Count) + Chart.LegendHeight
        );
        var along = new PositionAxis(field.Start, field.End);
        along.AddBottom(chart, Chart.Label("Position", field.Units.LengthUnit));
        double top = Chart.Headroom * highest;
        for (int index = 0; index < frames.Count; index++)
        {
            var frame = frames[index];
            string panel = chart.Panel(index, frames.Count, When(field, frame.Time), 0, top);
            MarkClosures(chart, panel, field.Road, along, frame.Time, top);
            foreach (int lane in lanes)
            {
                int number = field.LaneNumbers[lane];
                chart.Line(
                    panel,
                    $"Lane {number}",
                    Colours.Lane(number, field.LaneNumbers[^1]),
                    frame.Values(quantity, lane).Select((value, i) => new DataPoint(along.At(field.Centre(i)), value))
                );
            }
        }

        return chart;
    }

    /// <summary>The given times; else all, if they are few; else some at even steps.</summary>
    private static IEnumerable<double> Times(SpaceTimeField field, IReadOnlyList<Moment>? given)
    {
        double first = field.Frames[0].Time;
        double last = field.Frames[^1].Time;
        if (given is not null)
        {
            return given.Select(moment => Check.Between("Time", moment.On(field.Clock, "Time"), first, last));
        }

        if (field.Frames.Count <= MostPanels)
        {
            return field.Frames.Select(frame => frame.Time);
        }

        return Enumerable.Range(0, UsualPanels).Select(i => first + i * (last - first) / (UsualPanels - 1));
    }

    private static string When(SpaceTimeField field, double time)
    {
        if (field.Clock is { } clock)
        {
            return TimeText.Clock(clock.ToClock(time));
        }

        return field.Units.IsReal ? $"At {TimeText.Elapsed(field.Units, time)}" : Invariant.Text($"t = {time:G3}");
    }

    private static void MarkClosures(Chart chart, string panel, Road? road, PositionAxis along, double time, double top)
    {
        var fill = OxyColor.FromAColor(ClosureOpacity, Colours.Grey);
        foreach (var closure in (road?.Closures ?? []).Where(closure => closure.IsActiveAt(time)))
        {
            chart.Box(panel, new(along.At(closure.From), 0), new(along.At(closure.To), top), fill);
            chart.Model.Subtitle = "Grey bands have a closed lane";
        }
    }
}
