using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;

namespace MultiLane.IO;

/// <summary>Fits a chart to a size, and writes it.</summary>
internal sealed partial class Chart
{
    private const int UntitledFrameHeight = 80;
    private const double PanelGapPixels = 16;

    /// <summary>The letters of a title that fit in a width of one font size. A long title shrinks to fit.</summary>
    private const double LettersPerEm = 1.4;
    private const double SubtitleLettersPerEm = 1.9;
    private const double LeastTitleSize = 7;

    public string ToSvg(PlotOptions options)
    {
        int width = options.WidthOr(Width);
        int tall = options.HeightOr(height);
        TimeAxis?.FitTo(width);
        StackPanels(tall - (options.IsOnPage ? UntitledFrameHeight : FrameHeight));
        if (options.IsOnPage)
        {
            Model.Title = null;
            Model.Subtitle = null;
            Model.Padding = new(2, 8, Model.Axes.Any(axis => axis is LinearColorAxis) ? 2 : 14, 2);
            AlignTimes(width);
        }
        else
        {
            Model.Title = Plain(options.Title ?? Model.Title);
            Model.TitleFontSize = Fitting(LettersPerEm * width / Title.Length, Model.TitleFontSize);
            Model.SubtitleFontSize = Fitting(SubtitleLettersPerEm * width / Subtitle.Length, Model.SubtitleFontSize);
        }

        Model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendItemSpacing = 18,
                LegendMargin = 2,
                LegendPadding = 4,
                LegendSymbolLength = 26,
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

        // OxyPlot puts the baseline at the foot of a text's box, which leaves labels below their ticks.
        rest = rest.Replace("<text ", "<text dy=\"-0.25em\" ", StringComparison.Ordinal);
        rest = options.IsOnPage ? Coordinates().Replace(rest, list => FineDigits().Replace(list.Value, "")) : rest;
        return $"{Opening}viewBox=\"0 0 {width} {tall}\" role=\"img\" {rest}";
    }

    /// <summary>
    /// Matches coordinates, to be rounded: a page has many pictures, and cannot spare the bytes for hundredths of a
    /// pixel.
    /// </summary>
    [GeneratedRegex(""" (?:points|cx|cy)="[-0-9., ]*""")]
    private static partial Regex Coordinates();

    [GeneratedRegex(@"(?<=\.[0-9])[0-9]+")]
    private static partial Regex FineDigits();

    private void StackPanels(double pixels)
    {
        foreach (var (axis, index, count) in panels)
        {
            double gap = count == 1 ? 0 : Math.Min(PanelGapPixels / pixels, 0.5 / count);
            axis.EndPosition = 1 - index * (1 + gap) / count;
            axis.StartPosition = axis.EndPosition - (1 + gap) / count + gap;
        }
    }

    /// <summary>
    /// Gives a chart over time fixed margins, so that the times of pictures under each other line up.
    /// </summary>
    private void AlignTimes(int width)
    {
        const double Margin = 72;
        const int LeastRoomyWidth = 500;
        if (TimeAxis is not null && width >= LeastRoomyWidth)
        {
            Model.Padding = new(0, Model.Padding.Top, 0, Model.Padding.Bottom);
            Model.PlotMargins = new(Margin, double.NaN, Margin, double.NaN);
        }
    }

    private static double Fitting(double size, double usual) => Math.Clamp(size, LeastTitleSize, usual);
}
