using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>Makes any text, a user's too, fit for a cell.</summary>
internal static partial class CellText
{
    private const int MostCharacters = 32_767;
    private const string CutMark = "… (cut to fit the cell)";

    /// <summary>The text on one line, and with a replacement character for each that XML cannot hold.</summary>
    public static string Clean(string text) => Unwritable().Replace(PlainText.Of(text), "\uFFFD");

    public static string Fitting(string text) =>
        text.Length <= MostCharacters ? Clean(text) : Clean(text[..(MostCharacters - CutMark.Length)]) + CutMark;

    /// <summary>Escapes text such as _x0041_, which the file format would read as the letter A.</summary>
    public static string Escaped(string text) => EscapeStart().Replace(text, "_x005F_");

    /// <summary>
    /// The lines into which a cell of a width would wrap the text. They add up to it, spaces and all.
    /// </summary>
    public static List<string> Lines(string text, int width)
    {
        List<string> lines = [];
        int start = 0;
        while (text.Length - start > width)
        {
            int length = text.AsSpan(start, width + 1).LastIndexOf(' ') + 1;
            if (length == 0)
            {
                length = char.IsLowSurrogate(text[start + width]) ? width - 1 : width;
            }

            lines.Add(text.Substring(start, length));
            start += length;
        }

        return [.. lines, text[start..]];
    }

    [GeneratedRegex(@"[\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Unwritable();

    [GeneratedRegex("_(?=x[0-9A-Fa-f]{1,4}_)")]
    private static partial Regex EscapeStart();
}
