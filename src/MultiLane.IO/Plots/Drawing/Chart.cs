using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace MultiLane.IO;

/// <summary>An OxyPlot model in the house style, with panels stacked over one horizontal axis.</summary>
internal sealed partial class Chart(string title, int height) : IPicture
{
    public const string Font = "Arial, Helvetica, sans-serif";

    /// <summary>An axis's end as a multiple of the highest value, so that no line touches the frame.</summary>
    public const double Headroom = 1.05;
    public const double WideHeadroom = 1.08;

    /// <summary>The pixels that a legend adds under the panels.</summary>
    public const int LegendHeight = 30;

    /// <summary>The pixels above and below the panels, for the title and the horizontal axis.</summary>
    private const int FrameHeight = 130;
    private const int UsualPanelHeight = 130;
    private const int LeastPanelsHeight = 300;
    private const int MostPoints = 1500;
    private const double RoundingNoise = 1e-12;

    /// <summary>
    /// The shortest line segment that is drawn, in pixels. With its own 2, OxyPlot drops the corners of small steps and
    /// draws long slopes.
    /// </summary>
    private const double ShortestSegment = 0.5;

    private readonly HashSet<string> inLegend = [];
    private readonly List<(Axis Axis, int Index, int Count)> panels = [];

    public PlotModel Model { get; } =
        new()
        {
            Title = title,
            TitleFontSize = 16,
            SubtitleFontSize = 12,
            DefaultFont = Font,
            DefaultFontSize = 12,
            Background = OxyColors.White,
            TextColor = Colours.Ink,
            PlotAreaBorderThickness = new(0),
            Padding = new(12, 10, 24, 10),
            Culture = CultureInfo.InvariantCulture,
        };

    public int Width { get; init; } = 900;
    public string Title => Model.Title;
    public string Subtitle => Model.Subtitle ?? "";

    /// <summary>The chart's time and position axes, if it has them. They adapt to its size and to a range.</summary>
    public TimeAxis? TimeAxis { get; set; }
    public PositionAxis? PositionAxis { get; set; }

    /// <summary>Joins those of the sentences that apply.</summary>
    public static string Sentences(params string?[] sentences) =>
        string.Join(". ", sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    /// <summary>The text with a space for each control character, which XML cannot hold.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(Printable));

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

    /// <summary>Escapes a user's text, in which OxyPlot would set _{…} and ^{…} as indices.</summary>
    public static string Plain(string text) =>
        Printable(text)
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

    /// <summary>Adds a panel, number 0 at the top, and returns the key that ties series to it.</summary>
    public string Panel(int index, int count, string label, double min, double max)
    {
        var axis = Add(
            new()
            {
                Position = AxisPosition.Left,
                Key = $"panel{index}",
                Title = label,
                Minimum = min,
                Maximum = max > min ? max : min + 1,
                IntervalLength = count == 1 ? 40 : 28,
                MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = OxyColor.Parse("#E8E8E8"),
            }
        );
        panels.Add((axis, index, count));
        return axis.Key;
    }

    public void ColourScale(PlotQuantity quantity, UnitSystem units, double max) =>
        ColourScale(Label(quantity, units), Colours.Palette(quantity), 0, max);

    public void ColourScale(string label, OxyPalette palette, double min, double max) =>
        Model.Axes.Add(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Title = label,
                Minimum = min,
                Maximum = max,
                Palette = palette,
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
            MinimumSegmentLength = ShortestSegment,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
        };
        series.Points.AddRange(Thinned([.. points]));
        series.MarkerType = series.Points.Count == 1 ? MarkerType.Circle : MarkerType.None;
        series.MarkerFill = colour;
        Model.Series.Add(series);
    }

    /// <summary>A line of level steps.</summary>
    public void Stairs(
        string panel,
        string? name,
        OxyColor colour,
        IEnumerable<(double Start, double End, double Value)> steps,
        LineStyle style = LineStyle.Solid,
        double thickness = 1.8
    )
    {
        var corners = steps.SelectMany(step =>
            new DataPoint[] { new(step.Start, step.Value), new(step.End, step.Value) }
        );
        Line(panel, name, colour, corners, style, thickness);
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

    /// <summary>Fills the panel's whole height between two places on the horizontal axis.</summary>
    public void Band(string panel, double from, double to, OxyColor fill) =>
        Model.Annotations.Add(
            new RectangleAnnotation
            {
                YAxisKey = panel,
                MinimumX = from,
                MaximumX = to,
                Fill = fill,
                Layer = AnnotationLayer.BelowAxes,
            }
        );

    /// <summary>Fills from a line down to zero.</summary>
    public void Area(string panel, OxyColor fill, IEnumerable<DataPoint> points)
    {
        var series = new AreaSeries
        {
            YAxisKey = panel,
            Color = OxyColors.Transparent,
            Fill = fill,
            StrokeThickness = 0,
            MinimumSegmentLength = ShortestSegment,
        };
        series.Points.AddRange(Thinned([.. points]));
        Model.Series.Add(series);
    }

    /// <summary>
    /// A limit, as a broken line across the panel or up it. The legend names it, where it hides nothing.
    /// </summary>
    public void Threshold(string panel, double value, string name, bool isUpright = false)
    {
        var along = Model.Axes.First(axis => isUpright ? axis.Key == panel : axis.IsHorizontal());
        double[] ends = [along.Minimum, along.Maximum];
        var points = ends.Select(end => isUpright ? new DataPoint(value, end) : new(end, value));
        Line(panel, name, Colours.Ink, points, LineStyle.LongDash, thickness: 1.4);
    }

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

    private static string Printable(System.Text.Rune rune)
    {
        bool isBannedInXml = System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF;
        return isBannedInXml ? " " : rune.ToString();
    }

    private static string Number(double value) =>
        (Math.Abs(value) < RoundingNoise ? 0 : value).ToString("#,0.######", CultureInfo.InvariantCulture);

    /// <summary>Downsamples a line. It keeps the lowest and highest point of each run, so that peaks survive.</summary>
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
