using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Colours that colour-blind readers can tell apart: viridis for amounts, and Okabe and Ito's for categories.
/// </summary>
internal static class Colours
{
    /// <summary>Lines keep off the light end of the scale, which is hard to see on white.</summary>
    private const double LightestLine = 0.9;

    public static OxyColor Blue { get; } = OxyColor.Parse("#0072B2");
    public static OxyColor Vermilion { get; } = OxyColor.Parse("#D55E00");
    public static OxyColor Green { get; } = OxyColor.Parse("#009E73");
    public static OxyColor Purple { get; } = OxyColor.Parse("#CC79A7");
    public static OxyColor Orange { get; } = OxyColor.Parse("#E69F00");
    public static OxyColor Sky { get; } = OxyColor.Parse("#56B4E9");
    public static OxyColor Ink { get; } = OxyColor.Parse("#222222");
    public static OxyColor Grey { get; } = OxyColor.Parse("#8A8A8A");

    /// <summary>From dark to light.</summary>
    public static IReadOnlyList<OxyColor> Scale { get; } = [.. OxyPalettes.Viridis(64).Colors];

    /// <summary>Dark always means bad: slow, dense, delayed.</summary>
    public static OxyPalette Palette(bool highIsBad) => new(highIsBad ? Scale.Reverse() : Scale);

    public static byte Level(double fraction) => (byte)Math.Clamp((int)(fraction * Scale.Count), 0, Scale.Count - 1);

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
}
