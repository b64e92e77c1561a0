using System.Globalization;

namespace MultiLane;

/// <summary>
/// One value of a case, as invariant text with its type, so that a row read back from a folder equals a fresh one.
/// </summary>
internal sealed record SweepParameter(string Name, string Type, string Value)
{
    /// <summary>Makes a parameter of a value. A list becomes text, which keeps the row flat.</summary>
    public static SweepParameter Of(string name, IReadOnlyList<object?> values) =>
        values switch
        {
            [null] => new(name, "Null", ""),
            [int or long or double or bool or TimeSpan] => new(name, values[0]!.GetType().Name, Text(values[0])),
            [float or decimal] => new(name, nameof(Double), Text(values[0])),
            [DateTime] => new(name, nameof(DateTime), Text(values[0])),
            _ => new(name, nameof(String), string.Join(",", values.Select(Text))),
        };

    public object? ToValue() =>
        Type switch
        {
            "Null" => null,
            nameof(Int32) => int.Parse(Value, CultureInfo.InvariantCulture),
            nameof(Int64) => long.Parse(Value, CultureInfo.InvariantCulture),
            nameof(Double) => double.Parse(Value, CultureInfo.InvariantCulture),
            nameof(Boolean) => bool.Parse(Value),
            nameof(TimeSpan) => TimeSpan.Parse(Value, CultureInfo.InvariantCulture),
            nameof(DateTime) => DateTime.Parse(Value, CultureInfo.InvariantCulture),
            _ => Value,
        };

    private static string Text(object? value) =>
        value is DateTime clock
            ? clock.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture)
            : Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
}
