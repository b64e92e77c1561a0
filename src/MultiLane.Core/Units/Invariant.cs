using System.Globalization;

namespace MultiLane;

/// <summary>
/// Interpolated text whose numbers and dates read the same in every culture, as they are typed in scripts.
/// Unlike a FormattableString, it may be written as several interpolated strings joined by +.
/// </summary>
[InterpolatedStringHandler]
internal ref struct Invariant(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler builder = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public static string Text(Invariant text) => text.builder.ToStringAndClear();

    public void AppendLiteral(string value) => builder.AppendLiteral(value);

    public void AppendFormatted<T>(T value, int alignment = 0, string? format = null) =>
        builder.AppendFormatted(value, alignment, format);
}
