using OxyPlot;

namespace MultiLane.IO;

/// <summary>All lanes along the road, one panel for each time.</summary>
internal static class ProfilePlot
{
    private const int MostPanels = 8,
        UsualPanels = 4;

    public static Chart Draw(PlotInput input, PlotOptions options)
    {
        var field = input.Field(PlotKind.Profile);
        var (first, last) = (field.Frames[0].Time, field.Frames[^1].Time);
        var wanted = options.Times?.Select(moment => Check.Between("Time", moment.On(field.Clock, "Time"), first, last))
            ?? (
                field.Frames.Count <= MostPanels
                    ? field.Frames.Select(frame => frame.Time)
                    : Enumerable.Range(0, UsualPanels).Select(i => first + i * (last - first) / (UsualPanels - 1))
            );
        var frames = wanted.Select(field.Nearest).ToList();
        var quantity = options.Quantity ?? PlotQuantity.Density;
        var lanes = Enumerable.Range(0, field.LaneNumbers.Count).ToList();
        double highest = frames.Max(frame => lanes.Max(lane => frame.Values(quantity, lane).Max()));
        var chart = new Chart(
            $"{Chart.Label(quantity, field.Units)} along the road",
            Chart.HeightFor(frames.Count) + 30
        );
        chart.Bottom(Chart.Label("Position", field.Units.LengthUnit), field.Start, field.End);
        foreach (var (frame, index) in frames.Select((frame, index) => (frame, index)))
        {
            string when =
                field.Clock is { } clock ? TimeText.Clock(clock.ToClock(frame.Time))
                : field.Units.IsReal ? $"At {TimeText.Elapsed(field.Units, frame.Time)}"
                : FormattableString.Invariant($"t = {frame.Time:G3}");
            string panel = chart.Panel(index, frames.Count, when, 0, 1.05 * highest);
            foreach (var closure in (field.Road?.Closures ?? []).Where(closure => closure.IsActiveAt(frame.Time)))
            {
                chart.Box(
                    panel,
                    new(closure.From, 0),
                    new(closure.To, 1.05 * highest),
                    OxyColor.FromAColor(50, Colours.Grey)
                );
                chart.Model.Subtitle = "Grey bands have a closed lane";
            }

            foreach (int lane in lanes)
            {
                int number = field.LaneNumbers[lane];
                chart.Line(
                    panel,
                    $"Lane {number}",
                    Colours.Lane(number, field.LaneNumbers[^1]),
                    frame.Values(quantity, lane).Select((value, i) => new DataPoint(field.Centre(i), value))
                );
            }
        }

        return chart;
    }
}
