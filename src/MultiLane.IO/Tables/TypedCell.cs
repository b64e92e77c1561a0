using System.Globalization;

namespace MultiLane.IO;

internal static class TypedCell
{
    /// <summary>Narrows a value from a workbook or the pipeline to the kinds that a table's cell may be.</summary>
    public static object? From(object? value) =>
        value switch
        {
            null or DBNull => null,
            double or float or decimal or int or long or short or byte or uint or ulong or ushort => Convert.ToDouble(
                value,
                CultureInfo.InvariantCulture
            ),
            DateTime or DateTimeOffset or TimeSpan => value,
            DateOnly day => day.ToDateTime(TimeOnly.MinValue),
            TimeOnly time => time.ToTimeSpan(),
            _ => Table.Text(value).Trim() is { Length: > 0 } text ? text : null,
        };
}
