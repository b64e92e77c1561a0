using OxyPlot;
using OxyPlot.Annotations;

namespace MultiLane.IO;

/// <summary>A map for each lane, the fastest on top, on one colour scale.</summary>
internal static class SpaceTimePlot
{
    private const int Columns = 720;
    private const int MostPixels = 1_000_000;
    private const int MostRows = 300;

    /// <summary>The colour scale needs a length, even on an empty road.</summary>
    private const double LeastScale = 1e-9;

    public static Chart Draw(PlotInput input, PlotOptions options)
    {
        var field = input.Field(PlotKind.SpaceTime);
        if (field.Frames.Count < 2)
        {
            throw PlotInput.Lacks(PlotKind.SpaceTime, "a Result, or Cell rows sampled with -SampleInterval");
        }

        var quantity = options.Quantity ?? (field.Units.IsReal ? PlotQuantity.Speed : PlotQuantity.Density);
        int lanes = field.LaneNumbers.Count;
        double first = field.Frames[0].Time;
        double last = field.Frames[^1].Time;
        var chart = new Chart($"{quantity} in each lane", Chart.HeightFor(lanes));
        var time = new TimeAxis(chart, field.Units, field.Clock, first, last);
        var along = new PositionAxis(field.Start, field.End);
        double peak = field.Frames.Max(frame =>
            Enumerable.Range(0, lanes).Max(lane => frame.Values(quantity, lane).Max())
        );
        double highest = Math.Max(peak, LeastScale);
        var columnTimes = Enumerable
            .Range(0, Columns)
            .Select(column => first + (column + 0.5) * (last - first) / Columns);
        SpaceTimeFrame[] columns = [.. columnTimes.Select(field.Nearest)];
        int mostRows = Math.Min(MostPixels / Columns / lanes, MostRows);
        bool highIsBad = quantity == PlotQuantity.Density;
        chart.ColourScale(Chart.Label(quantity, field.Units), highest, highIsBad);
        chart.Model.Subtitle =
            "Position in each lane; traffic moves up the page"
            + (field.Road?.Closures.Count > 0 ? ". White boxes are closed" : "");
        for (int lane = 0; lane < lanes; lane++)
        {
            string label = Chart.Label($"Lane {field.LaneNumbers[lane]}", field.Units.LengthUnit);
            string panel = along.AddPanel(chart, lanes - 1 - lane, lanes, label);
            byte[][] pixels = Pixels([.. columns.Select(frame => frame.Values(quantity, lane))], mostRows, highest);
            chart.Model.Annotations.Add(
                new ImageAnnotation
                {
                    YAxisKey = panel,
                    ImageSource = new OxyImage(IndexedPng.Encode(pixels, Colours.Palette(highIsBad).Colors)),
                    X = new(time.X(first), PlotLengthUnit.Data),
                    Y = new(along.At(field.End), PlotLengthUnit.Data),
                    Width = new(last - first, PlotLengthUnit.Data),
                    Height = new(Math.Abs(field.End - field.Start), PlotLengthUnit.Data),
                    HorizontalAlignment = HorizontalAlignment.Left,
                    VerticalAlignment = VerticalAlignment.Top,
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
            MarkClosures(chart, panel, field.Road, field.LaneNumbers[lane], along, time, first, last);
        }

        return chart;
    }

    public static void MarkClosures(
        Chart chart,
        string panel,
        Road? road,
        int lane,
        PositionAxis along,
        TimeAxis time,
        double first,
        double last
    )
    {
        foreach (var closure in road?.Closures ?? [])
        {
            bool isOutOfView = closure.StartTime >= last || closure.EndTime <= first;
            if (isOutOfView || !closure.Lane.Contains(lane))
            {
                continue;
            }

            double start = time.X(Math.Max(closure.StartTime ?? first, first));
            double end = time.X(Math.Min(closure.EndTime ?? last, last));
            var low = new DataPoint(start, along.At(closure.From));
            var high = new DataPoint(end, along.At(closure.To));
            chart.Box(panel, low, high, OxyColors.White, Colours.Vermilion);
        }
    }

    /// <summary>Each row shows the stretch at its middle, and the road's end is the top row.</summary>
    private static byte[][] Pixels(float[][] columns, int mostRows, double highest)
    {
        int stretches = columns[0].Length;
        int rows = Math.Min(stretches, mostRows);
        byte[][] pixels = new byte[rows][];
        for (int row = 0; row < rows; row++)
        {
            int stretch = (int)((row + 0.5) * stretches / rows);
            pixels[rows - 1 - row] = [.. columns.Select(column => Colours.Level(column[stretch] / highest))];
        }

        return pixels;
    }
}
