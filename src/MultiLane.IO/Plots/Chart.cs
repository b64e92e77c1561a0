using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace MultiLane.IO;

/// <summary>An OxyPlot model in the house style, with panels stacked over one horizontal axis.</summary>
internal sealed class Chart(string title, int height)
{
    /// <summary>An axis's end as a multiple of the highest value, so that no line touches the frame.</summary>
    public const double Headroom = 1.05;
    public const double WideHeadroom = 1.08;

    /// <summary>The pixels that a legend adds under the panels.</summary>
    public const int LegendHeight = 30;

    /// <summary>The pixels above and below the panels, for the title and the horizontal axis.</summary>
    private const int FrameHeight = 130;
    private const int UsualPanelHeight = 130;
    private const int LeastPanelsHeight = 300;
    private const double PanelGapPixels = 16;
    private const int LeastWidth = 400;
    private const int LeastHeight = 250;
    private const int MostPixels = 10_000;
    private const int MostPoints = 1500;
    private const double RoundingNoise = 1e-12;

    /// <summary>A long title shrinks to fit, by the number of letters that go into one font size.</summary>
    private const double LettersPerEm = 1.4;
    private const double LeastTitleSize = 7;

    private readonly HashSet<string> inLegend = [];

    public PlotModel Model { get; } =
        new()
        {
            Title = title,
            TitleFontSize = 16,
            SubtitleFontSize = 12,
            DefaultFont = "Arial, Helvetica, sans-serif",
            DefaultFontSize = 12,
            Background = OxyColors.White,
            TextColor = Colours.Ink,
            PlotAreaBorderThickness = new(0),
            Padding = new(12, 10, 24, 10),
            Culture = CultureInfo.InvariantCulture,
        };

    public int Width { get; init; } = 900;

    public static int HeightFor(int panels, int each = UsualPanelHeight) =>
        FrameHeight + Math.Max(panels * each, LeastPanelsHeight);

    public static string Label(string name, string unit) => unit.Length == 0 ? name : $"{name} ({unit})";

    public static string Label(PlotQuantity quantity, UnitSystem units) =>
        Label(
            $"{quantity}",
            quantity switch
            {
                PlotQuantity.Density => units.DensityUnit,
                PlotQuantity.Speed => units.SpeedUnit,
                _ => units.FlowUnit,
            }
        );

    /// <summary>
    /// Users' text stays text: XML cannot hold control characters, and OxyPlot would set _{…} and ^{…} as indices.
    /// </summary>
    public static string Plain(string text) =>
        string.Concat(text.EnumerateRunes().Select(Printable))
            .Replace("_{", "_\u200B{", StringComparison.Ordinal)
            .Replace("^{", "^\u200B{", StringComparison.Ordinal);

    public static IEnumerable<DataPoint> Points<T>(IEnumerable<T> rows, Func<T, double> x, Func<T, double?> y) =>
        rows.Select(row => new DataPoint(x(row), y(row) ?? double.NaN));

    public LinearAxis Bottom(string label, double min, double max) =>
        Add(
            new()
            {
                Position = AxisPosition.Bottom,
                Title = label,
                Minimum = min,
                Maximum = max > min ? max : min + 1,
                IntervalLength = 80,
            }
        );

    /// <summary>Panel 0 is at the top. The returned key ties series to the panel.</summary>
    public string Panel(int index, int count, string label, double min, double max)
    {
        double gap = count == 1 ? 0 : PanelGapPixels / (height - FrameHeight);
        double top = 1 - index * (1 + gap) / count;
        return Add(
            new()
            {
                Position = AxisPosition.Left,
                Key = $"panel{index}",
                Title = label,
                Minimum = min,
                Maximum = max > min ? max : min + 1,
                StartPosition = top - (1 + gap) / count + gap,
                EndPosition = top,
                IntervalLength = count == 1 ? 50 : 28,
                MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = OxyColor.Parse("#E8E8E8"),
            }
        ).Key;
    }

    public void ColourScale(string label, double max, bool highIsBad) =>
        Model.Axes.Add(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Title = label,
                Minimum = 0,
                Maximum = max,
                Palette = Colours.Palette(highIsBad),
                AxisTitleDistance = 14,
                AxisDistance = 8,
                MinorTickSize = 0,
                LabelFormatter = Number,
            }
        );

    public void Line(
        string panel,
        string? name,
        OxyColor colour,
        IEnumerable<DataPoint> points,
        LineStyle style = LineStyle.Solid,
        double thickness = 1.8
    )
    {
        var series = new LineSeries
        {
            YAxisKey = panel,
            Title = Once(name),
            Color = colour,
            LineStyle = style,
            StrokeThickness = thickness,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        series.Points.AddRange(Thinned([.. points]));
        series.MarkerType = series.Points.Count == 1 ? MarkerType.Circle : MarkerType.None;
        series.MarkerFill = colour;
        Model.Series.Add(series);
    }

    public void Dots(
        string panel,
        string? name,
        OxyColor colour,
        IEnumerable<DataPoint> points,
        double size = 2,
        MarkerType marker = MarkerType.Circle
    )
    {
        var all = points.Where(point => point.IsDefined()).ToList();
        var series = new LineSeries
        {
            Color = OxyColors.Transparent,
            YAxisKey = panel,
            Title = Once(name),
            MarkerType = marker,
            MarkerSize = size,
            MarkerFill = colour,
            MarkerStroke = colour,
            MarkerStrokeThickness = marker == MarkerType.Cross ? 1.5 : 0,
        };
        int stride = all.Count / MostPoints + 1;
        series.Points.AddRange(all.Where((_, i) => i % stride == 0));
        Model.Series.Add(series);
    }

    public void Box(string panel, DataPoint low, DataPoint high, OxyColor fill, OxyColor? outline = null) =>
        Model.Annotations.Add(
            new RectangleAnnotation
            {
                YAxisKey = panel,
                MinimumX = low.X,
                MaximumX = high.X,
                MinimumY = low.Y,
                MaximumY = high.Y,
                Fill = fill,
                Stroke = outline ?? OxyColors.Undefined,
                StrokeThickness = outline is null ? 0 : 1.5,
                Layer = AnnotationLayer.BelowSeries,
            }
        );

    public void Text(string panel, string text, DataPoint at, OxyColor colour, double size = 12) =>
        Model.Annotations.Add(
            new TextAnnotation
            {
                YAxisKey = panel,
                Text = text,
                TextPosition = at,
                TextColor = colour,
                FontSize = size,
                StrokeThickness = 0,
                TextVerticalAlignment = VerticalAlignment.Middle,
            }
        );

    public string ToSvg(PlotOptions options)
    {
        int width = Check.Between("Width", options.Width ?? Width, LeastWidth, MostPixels);
        int tall = Check.Between("Height", options.Height ?? height, LeastHeight, MostPixels);
        Model.Title = Plain(options.Title ?? Model.Title);
        Model.TitleFontSize = Math.Clamp(
            LettersPerEm * width / Model.Title.Length,
            LeastTitleSize,
            Model.TitleFontSize
        );
        Model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 22,
            }
        );
        using var stream = new MemoryStream();
        new OxyPlot.SvgExporter
        {
            Width = width,
            Height = tall,
            IsDocument = false,
            UseVerticalTextAlignmentWorkaround = true,
            TextMeasurer = new TextMeasurer(),
        }.Export(Model, stream);
        if (Model.GetLastPlotException() is { } failure)
        {
            throw InputException.Of(
                "NothingToPlot",
                $"The plot cannot be drawn: {failure.Message} Check the rows for values that are not numbers."
            );
        }

        // A view box lets the picture scale with the page.
        string svg = System.Text.Encoding.UTF8.GetString(stream.ToArray());
        const string Opening = "<svg ";
        string rest = svg[(svg.IndexOf(Opening, StringComparison.Ordinal) + Opening.Length)..];
        return $"{Opening}viewBox=\"0 0 {width} {tall}\" role=\"img\" {rest}";
    }

    private static string Printable(System.Text.Rune rune)
    {
        bool isBannedInXml = System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF;
        return isBannedInXml ? " " : rune.ToString();
    }

    private static string Number(double value) =>
        (Math.Abs(value) < RoundingNoise ? 0 : value).ToString("#,0.######", CultureInfo.InvariantCulture);

    /// <summary>Keeps the lowest and highest point of each run, so that peaks survive.</summary>
    private static IEnumerable<DataPoint> Thinned(List<DataPoint> points) =>
        points.Count <= MostPoints ? points : points.Chunk(2 * points.Count / MostPoints + 1).SelectMany(Extremes);

    private static IEnumerable<DataPoint> Extremes(DataPoint[] run)
    {
        DataPoint[] extremes = [run.MinBy(point => point.Y), run.MaxBy(point => point.Y)];
        return extremes.OrderBy(point => point.X);
    }

    private string? Once(string? name) => name is not null && inLegend.Add(name) ? Plain(name) : null;

    private LinearAxis Add(LinearAxis axis)
    {
        axis.AxislineStyle = LineStyle.Solid;
        axis.AxislineColor = Colours.Grey;
        axis.TicklineColor = Colours.Grey;
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = axis.IsVertical() ? 14 : 6;
        axis.LabelFormatter = Number;
        Model.Axes.Add(axis);
        return axis;
    }
}
