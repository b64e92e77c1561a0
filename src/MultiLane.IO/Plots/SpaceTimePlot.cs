using OxyPlot;
using OxyPlot.Annotations;

namespace MultiLane.IO;

/// <summary>A map for each lane, the fastest on top, on one colour scale.</summary>
internal static class SpaceTimePlot
{
    private const int Columns = 720,
        MostPixels = 1_000_000,
        MostRows = 300;

    public static Chart Draw(PlotInput input, PlotOptions options)
    {
        var field = input.Field(PlotKind.SpaceTime);
        if (field.Frames.Count < 2)
        {
            throw PlotInput.Lacks(PlotKind.SpaceTime, "a Result, or Cell rows sampled with -SampleInterval");
        }

        var quantity = options.Quantity ?? (field.Units.IsReal ? PlotQuantity.Speed : PlotQuantity.Density);
        int lanes = field.LaneNumbers.Count;
        var (first, last) = (field.Frames[0].Time, field.Frames[^1].Time);
        var chart = new Chart($"{quantity} in each lane", Chart.HeightFor(lanes));
        var time = new TimeAxis(chart, field.Units, field.Clock, first, last);
        double highest = Math.Max(
            field.Frames.Max(frame => Enumerable.Range(0, lanes).Max(lane => frame.Values(quantity, lane).Max())),
            1e-9
        );
        SpaceTimeFrame[] columns =
        [
            .. Enumerable
                .Range(0, Columns)
                .Select(column => field.Nearest(first + (column + 0.5) * (last - first) / Columns)),
        ];
        chart.ColourScale(Chart.Label(quantity, field.Units), highest, quantity == PlotQuantity.Density);
        chart.Model.Subtitle =
            "Position in each lane; traffic moves up the page"
            + (field.Road?.Closures.Count > 0 ? ". White boxes are closed" : "");
        for (int lane = 0; lane < lanes; lane++)
        {
            string panel = chart.Panel(
                lanes - 1 - lane,
                lanes,
                Chart.Label($"Lane {field.LaneNumbers[lane]}", field.Units.LengthUnit),
                field.Start,
                field.End
            );
            byte[][] pixels = Pixels(
                [.. columns.Select(frame => frame.Values(quantity, lane))],
                Math.Min(MostPixels / Columns / lanes, MostRows),
                highest
            );
            chart.Model.Annotations.Add(
                new ImageAnnotation
                {
                    YAxisKey = panel,
                    ImageSource = new OxyImage(
                        IndexedPng.Encode(pixels, Colours.Palette(quantity == PlotQuantity.Density).Colors)
                    ),
                    X = new(time.X(first), PlotLengthUnit.Data),
                    Y = new(field.End, PlotLengthUnit.Data),
                    Width = new(last - first, PlotLengthUnit.Data),
                    Height = new(field.End - field.Start, PlotLengthUnit.Data),
                    HorizontalAlignment = HorizontalAlignment.Left,
                    VerticalAlignment = VerticalAlignment.Top,
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
            MarkClosures(chart, panel, field.Road, field.LaneNumbers[lane], time, first, last);
        }

        return chart;
    }

    public static void MarkClosures(
        Chart chart,
        string panel,
        Road? road,
        int lane,
        TimeAxis time,
        double first,
        double last
    )
    {
        foreach (
            var closure in (road?.Closures ?? []).Where(closure =>
                closure.Lane.Contains(lane) && !(closure.StartTime >= last) && !(closure.EndTime <= first)
            )
        )
        {
            chart.Box(
                panel,
                new(time.X(Math.Max(closure.StartTime ?? first, first)), closure.From),
                new(time.X(Math.Min(closure.EndTime ?? last, last)), closure.To),
                OxyColors.White,
                Colours.Vermilion
            );
        }
    }

    private static byte[][] Pixels(float[][] columns, int mostRows, double highest)
    {
        int stretches = columns[0].Length,
            rows = Math.Min(stretches, mostRows);
        return
        [
            .. Enumerable
                .Range(0, rows)
                .Reverse()
                .Select(row =>
                    columns
                        .Select(column => Colours.Level(column[(int)((row + 0.5) * stretches / rows)] / highest))
                        .ToArray()
                ),
        ];
    }
}
