using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>Parses the text of one cell as a number.</summary>
internal static partial class NumberText
{
    private const string SignPattern = @"^(?:(?<minus>[-−])|\+)?";
    private const string EndPattern = @"(?<exponent>[eE][-+]?[0-9]+)?\s?%?$";

    private static readonly string[] MissingMarks =
    [
        "NA",
        "N/A",
        "#N/A",
        "#NV",
        "NAN",
        "NULL",
        "NONE",
        "-",
        "--",
        "–",
        "—",
        "?",
        ".",
        "\\N",
    ];

    public static bool IsMissing(object? cell) =>
        cell switch
        {
            null or double.NaN => true,
            string text => !char.IsAsciiDigit(text[^1]) && MissingMarks.Contains(text.ToUpperInvariant()),
            _ => false,
        };

    public static bool LooksNumeric(object cell) =>
        cell is double || (cell is string text && (Parse(text, '.') ?? Parse(text, ',')) is not null);

    /// <summary>
    /// The number in a text; null unless it has this decimal separator, and any thousands are grouped in threes.
    /// </summary>
    public static double? Parse(string text, char decimalSeparator)
    {
        bool mayBePlain = decimalSeparator == '.' || !text.Contains('.', StringComparison.Ordinal);
        if (mayBePlain && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain))
        {
            return double.IsFinite(plain) ? plain : null;
        }

        var match = (decimalSeparator == '.' ? PointNumber() : CommaNumber()).Match(text);
        if (!match.Success)
        {
            return null;
        }

        string whole = string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit));
        string digits = $"{whole}.{match.Groups["fraction"].Value}0{match.Groups["exponent"].Value}";
        double size = double.Parse(digits, CultureInfo.InvariantCulture);
        if (!double.IsFinite(size))
        {
            return null;
        }

        return match.Groups["minus"].Success ? -size : size;
    }

    [GeneratedRegex(
        SignPattern + @"(?<whole>[1-9][0-9]{0,2}(?:[,'’\s][0-9]{3})+|[0-9]+)(?:\.(?<fraction>[0-9]*))?" + EndPattern
    )]
    private static partial Regex PointNumber();

    [GeneratedRegex(
        SignPattern
            + @"(?<whole>[1-9][0-9]{0,2}(?:[.'’\s][0-9]{3})+|[0-9]+|(?=,[0-9]))(?:,(?<fraction>[0-9]*))?"
            + EndPattern
    )]
    private static partial Regex CommaNumber();
}
