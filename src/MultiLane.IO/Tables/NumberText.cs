using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>What the text of one cell says as a number.</summary>
internal static partial class NumberText
{
    public static bool IsMissing(object? cell) =>
        cell is null or double.NaN
        || (
            cell is string text
            && !char.IsAsciiDigit(text[^1])
            && text.ToUpperInvariant()
                is "NA"
                    or "N/A"
                    or "#N/A"
                    or "#NV"
                    or "NAN"
                    or "NULL"
                    or "NONE"
                    or "-"
                    or "--"
                    or "–"
                    or "—"
                    or "?"
                    or "."
                    or "\\N"
        );

    public static bool LooksNumeric(object cell) =>
        cell is double || (cell is string text && (Parse(text, '.') ?? Parse(text, ',')) is not null);

    /// <summary>Null unless the text is a number with this decimal separator, and any thousands are grouped in threes.</summary>
    public static double? Parse(string text, char decimalSeparator)
    {
        if (
            (decimalSeparator == '.' || !text.Contains('.', StringComparison.Ordinal))
            && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain)
        )
        {
            return double.IsFinite(plain) ? plain : null;
        }

        var match = (decimalSeparator == '.' ? PointNumber() : CommaNumber()).Match(text);
        if (!match.Success)
        {
            return null;
        }

        string digits =
            $"{string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit))}.{match.Groups["fraction"].Value}0{match.Groups["exponent"].Value}";
        return double.Parse(digits, CultureInfo.InvariantCulture) is var size && double.IsFinite(size)
            ? (match.Groups["minus"].Success ? -size : size)
            : null;
    }

    [GeneratedRegex(
        @"^(?:(?<minus>[-−])|\+)?(?<whole>[1-9][0-9]{0,2}(?:[,'’\s][0-9]{3})+|[0-9]+)(?:\.(?<fraction>[0-9]*))?(?<exponent>[eE][-+]?[0-9]+)?\s?%?$"
    )]
    private static partial Regex PointNumber();

    [GeneratedRegex(
        @"^(?:(?<minus>[-−])|\+)?(?<whole>[1-9][0-9]{0,2}(?:[.'’\s][0-9]{3})+|[0-9]+|(?=,[0-9]))(?:,(?<fraction>[0-9]*))?(?<exponent>[eE][-+]?[0-9]+)?\s?%?$"
    )]
    private static partial Regex CommaNumber();
}
