using System.Collections;
using System.Globalization;

namespace MultiLane.PS;

/// <summary>Takes rows back from wherever they have been: a job, Export-Clixml, Import-Csv or Select-Object.</summary>
internal static class PipelineRows
{
    public static bool HasAll(this PSObject row, params string[] properties) =>
        Array.TrueForAll(properties, name => row.Properties[name] is not null);

    /// <summary>The row itself if it is of the type; else, if it has the telling properties, a new one with those that match.</summary>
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
                property.SetValue(
                    typed,
                    Convert(
                        value,
                        Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType,
                        property.Name
                    )
                );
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

    public static InputException Unexpected(PSObject? input, string wanted) =>
        InputException.Of(
            "UnexpectedInput",
            $"The input is {(input is null ? "null" : $"a {input.TypeNames[0]}")}. Give {wanted}."
        );

    /// <summary>Any objects as a table, for the reader that files go through.</summary>
    public static Table ToTable(IReadOnlyList<PSObject> objects, TableOptions options)
    {
        var rows = objects.Select(Cells).ToList();
        string[] header = [.. rows.SelectMany(row => row.Keys).Distinct(StringComparer.OrdinalIgnoreCase)];
        var cells = rows.Select(
                (row, i) =>
                    new TableRow(
                        i + 1,
                        [.. header.Select(name => TypedCell.From(Arguments.Unwrap(row.GetValueOrDefault(name))))]
                    )
            )
            .Where(row => row.FilledCount > 0)
            .ToList();
        return cells.Count > 0
            ? new("The rows", header, cells, null, options)
            : throw InputException.Of(
                "EmptyTable",
                $"The input has no rows with values. Give rows such as those of Import-Csv."
            );
    }

    /// <summary>An object's properties, or a hashtable's entries, in order.</summary>
    public static Dictionary<string, object?> Cells(PSObject row) =>
        new(
            row.BaseObject is IDictionary entries
                ? entries.Keys.Cast<object>().Select(key => KeyValuePair.Create($"{key}", entries[key]))
                : row
                    .Properties.Where(property => property.IsGettable)
                    .Select(property => KeyValuePair.Create(property.Name, (object?)property.Value)),
            StringComparer.OrdinalIgnoreCase
        );

    /// <summary>Export-Csv writes numbers and dates in the session's culture.</summary>
    private static object? Convert(object value, Type type, string name) =>
        value switch
        {
            string text
                when type == typeof(double)
                    && (
                        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                        || double.TryParse(text, NumberStyles.Float, CultureInfo.CurrentCulture, out number)
                    ) => number,
            string text
                when type == typeof(object)
                    && double.TryParse(text, NumberStyles.Float, CultureInfo.CurrentCulture, out double seconds) =>
                seconds,
            string text
                when (type == typeof(DateTime) || type == typeof(object))
                    && DateTime.TryParse(text, CultureInfo.CurrentCulture, out var clock) => clock,
            string text when type == typeof(bool) && bool.TryParse(text, out bool flag) => flag,
            _ when type == typeof(IReadOnlyList<int>) => Arguments
                .Items(value is string list ? list.Split(',') : value)
                .Select(item => (int)Arguments.Number(name, item))
                .Freeze(),
            _ => LanguagePrimitives.TryConvertTo(value, type, CultureInfo.InvariantCulture, out object? converted)
                ? converted
                : throw InputException.Of(
                    "UnexpectedInput",
                    $"A row's {name} is '{value}', which is not a {type.Name}. Mend the row."
                ),
        };
}
