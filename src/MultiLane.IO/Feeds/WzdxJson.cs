using System.Globalization;
using System.Text.Json;

namespace MultiLane.IO;

/// <summary>Reads a feed's values. One that is missing or of the wrong kind is null, so the rest still loads.</summary>
internal static class WzdxJson
{
    public static JsonElement Get(this JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out var value) ? value : default;

    public static List<JsonElement> Items(this JsonElement parent, string key) =>
        parent.Get(key) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];

    public static string? Text(this JsonElement parent, string key) =>
        parent.Get(key) is { ValueKind: JsonValueKind.String or JsonValueKind.Number } value
            ? string.Join('\n', value.ToString().Trim().ReplaceLineEndings("\n").Split('\n').Select(PlainText.Of))
            : null;

    /// <summary>A value from one of the specification's lists, which are in lower case.</summary>
    public static string? Term(this JsonElement parent, string key) =>
        parent.Text(key) is { Length: > 0 } text ? text.ToLowerInvariant() : null;

    public static double? Number(this JsonElement parent, string key) =>
        double.TryParse(parent.Text(key), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    public static DateTime? Instant(this JsonElement parent, string key)
    {
        string? text = parent.Text(key);
        bool isUnambiguous = text is not null && StampText.Parse(text) is { Date.OrderKnown: true, Offset: not null };
        return isUnambiguous && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var instant)
            ? instant.UtcDateTime
            : null;
    }
}
