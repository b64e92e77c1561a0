using System.Collections;

namespace MultiLane.PS;

/// <summary>A curve, the density at which it ended as it was typed, and any warning.</summary>
internal sealed record TypedCurve(SpeedCurve Shape, double LastDensity, Warning? Warning = null);

/// <summary>
/// Reads -SpeedCurve: a script block, pairs of density and speed, rows with those two, or a hashtable from one to the
/// other; or a list of such curves.
/// </summary>
internal static class SpeedCurveArgument
{
    private const string Parameter = "SpeedCurve";

    /// <summary>One curve, or one a lane with null for a lane that has none. Null if none was given.</summary>
    public static TypedCurve?[]? Read(object? value, CancellationToken cancellation)
    {
        if (Arguments.Unwrap(value) is null)
        {
            return null;
        }

        var items = Arguments.Items(value).ToList();
        var perLane = items.Exists(IsCurve) ? items : [value];
        return [.. perLane.Select(curve => Curve(curve, cancellation))];
    }

    /// <summary>Whether an item is a whole curve, and not one point of one.</summary>
    private static bool IsCurve(object? item) =>
        Arguments.Unwrap(item) switch
        {
            ScriptBlock => true,
            IDictionary table => !PipelineRows.Cells(PSObject.AsPSObject(table)).ContainsKey("Density"),
            IEnumerable list and not string => list.Cast<object?>()
                .Any(point => Arguments.Unwrap(point) is not (null or string or ValueType)),
            _ => false,
        };

    private static TypedCurve? Curve(object? value, CancellationToken cancellation)
    {
        switch (Arguments.Unwrap(value))
        {
            case null:
                return null;
            case ScriptBlock script:
                var sampled = SpeedCurve.Sample(Arguments.Function(Parameter, script, cancellation));
                return new(sampled, LastDensity: 1, Arguments.WarningIfRounded(Parameter, script, sampled.Speeds));
            case IDictionary table:
                return Of([.. table.Keys.Cast<object>().Select(key => Point(new[] { key, table[key] }, null)).Order()]);
            default:
                var items = Arguments.Items(value).ToList();
                var text = new PipedText([.. items.OfType<PSObject>()]);
                return Of([.. items.Select(item => Point(item, text))]);
        }

        static TypedCurve Of((double Density, double Speed)[] points) =>
            new(
                new([.. points.Select(point => point.Density)], [.. points.Select(point => point.Speed)]),
                points[^1].Density
            );
    }

    private static (double Density, double Speed) Point(object? item, PipedText? text)
    {
        if (Arguments.Items(item).ToList() is [var first, var second])
        {
            return (Arguments.Number(Parameter, first), Arguments.Number(Parameter, second));
        }

        var row = item is null ? [] : PipelineRows.Cells(PSObject.AsPSObject(item));
        if (row.TryGetValue("Density", out object? density) && row.TryGetValue("Speed", out object? speed))
        {
            return (Cell("Density", density), Cell("Speed", speed));
        }

        throw Check.Refuse(
            Parameter,
            $"'{item}' at one point",
            "pairs of density and speed, such as (0, 100), (30, 80), (120, 0), or a script block"
        );

        double Cell(string column, object? cell) =>
            (Arguments.Unwrap(cell) is string written ? text?.Number(column, written) : null)
            ?? Arguments.Number(Parameter, cell);
    }
}
