using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Colours that colour-blind readers can tell apart. Amounts darken steadily, so that they read in grey print too;
/// categories are Okabe and Ito's.
/// </summary>
internal static class Colours
{
    public const int Levels = 64;

    /// <summary>
    /// The lightest level of viridis that lines use, from 0 to 1. Its light end is hard to see on white.
    /// </summary>
    private const double LightestLine = 0.9;

    /// <summary>The brightness, from 0 to 255, below which white text reads better than ink.</summary>
    private const double DarkBelow = 135;

    /// <summary>
    /// The colours of congestion, at even steps from none to the worst. The first step is slight, as free lanes differ
    /// a little.
    /// </summary>
    private static readonly OxyColor[] CongestionColours = Parsed(
        "#F3F5F2 #F5EFD6 #FAD283 #F2994B #D9553B #9A2452 #2E1042"
    );
    private static readonly OxyColor[] FlowColours = Parsed("#F3F5F2 #B5D3E7 #4F97C4 #0B3C66");

    /// <summary>
    /// Viridis, from dark to light: for many lines, and for a terminal, whose background may be either.
    /// </summary>
    public static IReadOnlyList<OxyColor> Scale { get; } = [.. OxyPalettes.Viridis(Levels).Colors];

    /// <summary>The diverging palette: blue below zero and brown above, pale between.</summary>
    public static OxyPalette Signed { get; } =
        OxyPalette.Interpolate(Levels, Parsed("#0B3C66 #4F97C4 #F3F5F2 #F2994B #7F3B08"));

    public static OxyColor Blue { get; } = OxyColor.Parse("#0072B2");
    public static OxyColor Vermilion { get; } = OxyColor.Parse("#D55E00");
    public static OxyColor Green { get; } = OxyColor.Parse("#009E73");
    public static OxyColor Purple { get; } = OxyColor.Parse("#CC79A7");
    public static OxyColor Orange { get; } = OxyColor.Parse("#E69F00");
    public static OxyColor Sky { get; } = OxyColor.Parse("#56B4E9");
    public static OxyColor Ink { get; } = OxyColor.Parse("#222222");
    public static OxyColor Grey { get; } = OxyColor.Parse("#8A8A8A");

    /// <summary>The colour of what breaks a limit or is not allowed.</summary>
    public static OxyColor Alarm { get; } = CongestionColours[5];

    /// <summary>The fill under a queue, or of demand beyond capacity.</summary>
    public static OxyColor Queue { get; } = CongestionColours[3];

    /// <summary>The background of the hours in which lanes are closed.</summary>
    public static OxyColor Work { get; } = OxyColor.Parse("#E1EDF6");

    /// <summary>
    /// A quantity's palette, from the lowest value to the highest. Free flow is pale, and slow or dense traffic is
    /// dark.
    /// </summary>
    public static OxyPalette Palette(PlotQuantity quantity) =>
        OxyPalette.Interpolate(
            Levels,
            quantity switch
            {
                PlotQuantity.Speed => [.. Enumerable.Reverse(CongestionColours)],
                PlotQuantity.Density => CongestionColours,
                _ => FlowColours,
            }
        );

    /// <summary>The colour of one of seven steps of congestion, from 0 for none.</summary>
    public static OxyColor OfCongestion(int step) => CongestionColours[step];

    public static byte Level(double fraction) => (byte)Math.Clamp((int)(fraction * Levels), 0, Levels - 1);

    /// <summary>The colour of text or a mark on a fill, by the fill's luma (ITU-R BT.601).</summary>
    public static OxyColor On(OxyColor fill) =>
        0.299 * fill.R + 0.587 * fill.G + 0.114 * fill.B < DarkBelow ? OxyColors.White : Ink;

    public static string Hex(OxyColor colour) => $"#{colour.R:X2}{colour.G:X2}{colour.B:X2}";

    public static OxyColor Lane(int number, int laneCount)
    {
        if (number == LaneTotals.Lane)
        {
            return Grey;
        }

        OxyColor[] distinct = [Vermilion, Blue, Green, Purple, Orange, Sky, Ink];
        return laneCount <= distinct.Length
            ? distinct[number - 1]
            : Scale[Level(LightestLine * (number - 1) / laneCount)];
    }

    /// <summary>
    /// The colour and dashes of one of several compared lines. The dashes differ too, for grey print.
    /// </summary>
    public static (OxyColor Colour, LineStyle Style) OfAlternative(int index, int count)
    {
        LineStyle[] styles = [LineStyle.Solid, LineStyle.Dash, LineStyle.LongDashDot, LineStyle.DashDotDot];
        return (Lane(index + 1, count), styles[index % styles.Length]);
    }

    private static OxyColor[] Parsed(string colours) => [.. colours.Split(' ').Select(OxyColor.Parse)];
}
