using System.Collections;
using System.Globalization;

namespace MultiLane.PS;

/// <summary>Takes rows back from wherever they have been: a job, Export-Clixml, Import-Csv or Select-Object.</summary>
internal static class PipelineRows
{
    public static bool HasAll(this PSObject row, params string[] properties) =>
        Array.TrueForAll(properties, name => row.Properties[name] is not null);

    /// <summary>
    /// The row itself if it is of the type; else, if it has the telling properties, a new one with those that match.
    /// </summary>
    public static T? As<T>(this PSObject row, params string[] telling)
        where T : class, new()
    {
        if (row.BaseObject is T or Row || !row.HasAll(telling))
        {
            return row.BaseObject as T;
        }

        var typed = new T();
        foreach (var property in typeof(T).GetProperties().Where(property => property.CanWrite))
        {
            if (Arguments.Unwrap(row.Properties[property.Name]?.Value) is { } value and not "")
            {
                var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
                property.SetValue(typed, Convert(value, type, property.Name));
            }
        }

        return typed;
    }

    public static DetectorRow? AsDetectorRow(this PSObject row) =>
        row.As<DetectorRow>("Time", "Detector", "Lane", "Flow", "Speed");

    public static LaneRow? AsLaneRow(this PSObject row) =>
        row.As<LaneRow>("Time", "Lane", "MeanDensity", "MinDensity", "MaxDensity");

    public static DemandRow? AsDemandRow(this PSObject row) => row.As<DemandRow>("Time", "Flow", "Interval", "Filled");

    public static ClosureWindow? AsClosureWindow(this PSObject row) =>
        row.As<ClosureWindow>("StartTime", "AddedDelayHours", "MaxDelayMinutes", "MaxQueueLength");

    public static SpeedLawFit? AsSpeedLawFit(this PSObject row) =>
        row.As<SpeedLawFit>("Lane", "SpeedLaw", "MaxSpeed", "Capacity", "JamDensity");

    public static InputException Unexpected(PSObject? input, string wanted)
    {
        string found = input is null ? "null" : $"a {input.TypeNames[0]}";
        return InputException.Of("UnexpectedInput", $"The input is {found}. Give {wanted}.");
    }

    /// <summary>Any objects as a table, for the reader that files go through.</summary>
    public static Table ToTable(IReadOnlyList<PSObject> objects, TableOptions options)
    {
        var rows = objects.Select(Cells).ToList();
        string[] header = [.. rows.SelectMany(row => row.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];
        var filled = rows.Select(ToTableRow).Where(row => row.FilledCount > 0).ToList();
        if (filled.Count == 0)
        {
            throw InputException.Of(
                "EmptyTable",
                $"The input has no rows with values. Give rows such as those of Import-Csv."
            );
        }

        return new("The rows", header, filled, delimiter: null, options);

        TableRow ToTableRow(Dictionary<string, object?> row, int index) =>
            new(index + 1, [.. header.Select(name => TypedCell.From(Arguments.Unwrap(row.GetValueOrDefault(name))))]);
    }

    /// <summary>An object's properties, or a hashtable's entries, in order.</summary>
    public static Dictionary<string, object?> Cells(PSObject row)
    {
        if (row.BaseObject is IDictionary table)
        {
            var entries = table.Keys.Cast<object>().Select(key => KeyValuePair.Create($"{key}", table[key]));
            return new(entries, StringComparer.OrdinalIgnoreCase);
        }

        return row
            .Properties.Where(property => property.IsGettable)
            .ToDictionary(
                property => property.Name,
                object? (property) => property.Value,
                StringComparer.OrdinalIgnoreCase
            );
    }

    private static object? Convert(object value, Type type, string name)
    {
        if (value is string text && Parse(text, type) is { } parsed)
        {
            return parsed;
        }

        if (type == typeof(IReadOnlyList<int>))
        {
            var items = Arguments.Items(value is string list ? list.Split(',') : value);
            return items.Select(item => (int)Arguments.Number(name, item)).Freeze();
        }

        if (LanguagePrimitives.TryConvertTo(value, type, CultureInfo.InvariantCulture, out object? converted))
        {
            return converted;
        }

        throw InputException.Of(
            "UnexpectedInput",
            $"A row's {name} is '{value}', which is not a {type.Name}. Mend the row."
        );
    }

    /// <summary>Export-Csv writes numbers and dates in the session's culture.</summary>
    private static object? Parse(string text, Type type)
    {
        if (type == typeof(double))
        {
            return Number(CultureInfo.InvariantCulture) ?? Number(CultureInfo.CurrentCulture);
        }

        if (type == typeof(bool))
        {
            return bool.TryParse(text, out bool flag) ? flag : null;
        }

        // A property of no particular type is a time: seconds, or a clock reading.
        if (type == typeof(object))
        {
            return Number(CultureInfo.CurrentCulture) ?? Clock();
        }

        return type == typeof(DateTime) ? Clock() : null;

        object? Number(CultureInfo culture) =>
            double.TryParse(text, NumberStyles.Float, culture, out double number) ? number : null;

        object? Clock() => DateTime.TryParse(text, CultureInfo.CurrentCulture, out var clock) ? clock : null;
    }
}
