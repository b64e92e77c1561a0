using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Sizes text for the layout by the widths of Arial's letters, rounded up. OxyPlot's own measure is too narrow, and
/// labels collide.
/// </summary>
internal sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
{
    private const string NarrowLetters = " .,:;/-()fijlrt";
    private const string WideLetters = "mwMW";
    private const char LastLatinLetter = '\u024F';
    private const double BoldWidening = 1.1;
    private const double LineHeight = 1.25;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        double widening = fontWeight >= FontWeights.Bold ? BoldWidening : 1;
        return new(text.Sum(Ems) * fontSize * widening, LineHeight * fontSize);
    }

    private static double Ems(char letter) =>
        letter switch
        {
            > LastLatinLetter => 1,
            _ when WideLetters.Contains(letter, StringComparison.Ordinal) => 1,
            _ when NarrowLetters.Contains(letter, StringComparison.Ordinal) => 0.34,
            _ when char.IsUpper(letter) => 0.76,
            _ => 0.6,
        };
}
