using System.Globalization;

namespace MultiLane.IO;

/// <summary>Converts values from a workbook or the pipeline to table cells.</summary>
internal static class TypedCell
{
    private const int LastYearOfDurations = 1904;

    /// <summary>
    /// A workbook's value as a cell. A workbook keeps a time without a date as days since its calendar starts, in 1900
    /// or in 1904. The first calendar has a 29 February 1900, which never was.
    /// </summary>
    public static object? FromWorkbook(object? value) =>
        value switch
        {
            DateTime { Year: LastYearOfDurations } time => time - new DateTime(LastYearOfDurations, 1, 1),
            DateTime time when time < new DateTime(1900, 3, 1) => time - new DateTime(1899, 12, 31),
            DateTime { Year: < LastYearOfDurations } time => time - new DateTime(1899, 12, 30),
            _ => From(value),
        };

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
