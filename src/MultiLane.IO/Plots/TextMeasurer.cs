using OxyPlot;

namespace MultiLane.IO;

/// <summary>Sizes text for the layout by the widths of Arial's letters, rounded up. OxyPlot's own measure is too narrow, and labels collide.</summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        new(text.Sum(Ems) * fontSize * (fontWeight >= FontWeights.Bold ? 1.1 : 1), 1.25 * fontSize);

    private static double Ems(char letter) =>
        letter switch
        {
            ' ' or '.' or ',' or ':' or ';' or '/' or '-' or '(' or ')' or 'f' or 'i' or 'j' or 'l' or 'r' or 't' =>
                0.34,
            'm' or 'w' or 'M' or 'W' or > '\u024F' => 1,
            _ => char.IsUpper(letter) ? 0.76 : 0.6,
        };
}
