using System.Collections;

namespace MultiLane.PS;

/// <summary>
/// Reads -SpeedCurve: a script block, pairs of density and speed, rows with those two, or a hashtable from one to the
/// other.
/// </summary>
internal static class SpeedCurveArgument
{
    private const string Parameter = "SpeedCurve";

    /// <summary>The curve, and the density at which it ends.</summary>
    public static (SpeedCurve? Curve, double LastDensity) Read(object? value, CancellationToken cancellation)
    {
        switch (Arguments.Unwrap(value))
        {
            case null:
                return (null, 1);
            case ScriptBlock script:
                return (SpeedCurve.Sample(Arguments.Function(Parameter, script, cancellation)), 1);
            case IDictionary table:
                return Of([.. table.Keys.Cast<object>().Select(key => Point(new[] { key, table[key] }, null)).Order()]);
            default:
                var items = Arguments.Items(value).ToList();
                var text = new PipedText([.. items.OfType<PSObject>()]);
                return Of([.. items.Select(item => Point(item, text))]);
        }

        static (SpeedCurve, double) Of((double Density, double Speed)[] points) =>
            (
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
