using System.Collections;
using System.Management.Automation.Language;

namespace MultiLane.PS;

/// <summary>One combination: as it was given, which rows and folders keep, and as the script block gets it.</summary>
internal sealed record Combination(Dictionary<string, object?> Given, Dictionary<string, object?> Read);

/// <summary>The combinations of a sweep's parameters, and the script block that makes a road of each.</summary>
internal static class ParameterTable
{
    /// <summary>
    /// The combinations of -Parameter. Of a hashtable of lists, every combination, the last name changing fastest; of
    /// rows, each as it is.
    /// </summary>
    public static IEnumerable<Combination> Combinations(object table, Action<Warning> warn)
    {
        if (Arguments.Unwrap(table) is IDictionary lists)
        {
            return Product(lists).Select(values => new Combination(values, values));
        }

        var rows = Arguments.Items(table).Select(RowValues).ToList();
        return rows.Zip(ParameterText.Read(rows, warn), (given, read) => new Combination(given, read));
    }

    /// <summary>The values as a sweep's rows and folder keep them.</summary>
    public static SweepParameter[] Describe(Dictionary<string, object?> values) =>
        [
            .. values.Select(value =>
                SweepParameter.Of(value.Key, [.. Arguments.Items(value.Value).Select(Arguments.Unwrap)])
            ),
        ];

    /// <summary>
    /// Runs the script block for one combination. The values come as variables, as the parameters of those names, and
    /// all together as $_ or the one other parameter.
    /// </summary>
    public static Road MakeRoad(ScriptBlock script, Dictionary<string, object?> values, SessionState session)
    {
        var row = new PSObject();
        foreach (var (name, value) in values)
        {
            row.Properties.Add(new PSNoteProperty(name, value));
        }

        string[] declared = DeclaredParameters(script);
        object?[] arguments = ArgumentsFor(declared, values, row);
        var variables = VariablesFor(declared, values, row, session);
        try
        {
            var output = script.InvokeWithContext(null, variables, arguments);
            if (output is [{ } only] && RoadConverter.Revive(only) is { } road)
            {
                return road;
            }

            throw InputException.Of(
                "InvalidScriptBlock",
                $"-ScriptBlock gave {output.Count} objects. It must give one road and nothing else."
            );
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            throw failure.ErrorRecord.Exception as InputException
                ?? new InputException("InvalidScriptBlock", $"-ScriptBlock failed: {failure.ErrorRecord}");
        }
    }

    private static Dictionary<string, object?> RowValues(object? row)
    {
        if (Arguments.Unwrap(row) is null or string or ValueType)
        {
            throw Check.Refuse(
                "Parameter",
                $"'{row}'",
                "a hashtable of lists, such as @{ Flow = 3000, 4000 }, or rows"
            );
        }

        return PipelineRows.Cells(PSObject.AsPSObject(row));
    }

    private static IEnumerable<Dictionary<string, object?>> Product(IDictionary lists)
    {
        var names = lists.Keys.Cast<object>();
        if (lists is Hashtable)
        {
            // A plain hashtable's order changes from one process to the next.
            names = names.OrderBy(name => $"{name}", StringComparer.OrdinalIgnoreCase);
        }

        var axes = names.Select(name => new Axis($"{name}", [.. Arguments.Items(lists[name])])).ToList();
        double count = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Count);
        Limits.Require("TooManyCases", "cases", count, SweepCase.MostCases, "Give fewer values.");
        if (axes.Find(axis => axis.Values.Count == 0) is { } empty)
        {
            throw Check.Refuse("Parameter", $"empty for {empty.Name}", "at least one value for each name");
        }

        IEnumerable<Dictionary<string, object?>> combinations = [new(StringComparer.OrdinalIgnoreCase)];
        foreach (var axis in axes)
        {
            combinations = combinations.SelectMany(axis.Extend);
        }

        return combinations;
    }

    private static string[] DeclaredParameters(ScriptBlock script)
    {
        var parameters = (script.Ast as ScriptBlockAst)?.ParamBlock?.Parameters;
        return parameters is null ? [] : [.. parameters.Select(parameter => parameter.Name.VariablePath.UserPath)];
    }

    /// <summary>
    /// The script block's arguments. They go by position, so each parameter up to the last that has a value needs one.
    /// </summary>
    private static object?[] ArgumentsFor(string[] declared, Dictionary<string, object?> values, PSObject row)
    {
        string[] needed = declared[..(Array.FindLastIndex(declared, values.ContainsKey) + 1)];
        if (needed.Length == 0)
        {
            return [row];
        }

        if (Array.Find(needed, name => !values.ContainsKey(name)) is { } missing)
        {
            throw InputException.Of(
                "InvalidScriptBlock",
                $"-ScriptBlock has the parameter ${missing}, which -Parameter lacks. "
                    + $"Add it there, or move it to the end."
            );
        }

        return [.. needed.Select(name => values[name])];
    }

    private static List<PSVariable> VariablesFor(
        string[] declared,
        Dictionary<string, object?> values,
        PSObject row,
        SessionState session
    )
    {
        List<PSVariable> variables = [new("_", row), new("ErrorActionPreference", ActionPreference.Stop)];
        foreach (var (name, value) in values)
        {
            // A name such as Host or Error is PowerShell's own, so its value is only in $_.
            bool isReserved = session.PSVariable.Get(name)?.Options is not (null or ScopedItemOptions.None);
            if (!isReserved && !declared.Contains(name, values.Comparer))
            {
                variables.Add(new(name, value));
            }
        }

        return [.. variables.DistinctBy(variable => variable.Name, values.Comparer)];
    }

    /// <summary>One swept parameter and its values.</summary>
    private sealed record Axis(string Name, List<object?> Values)
    {
        /// <summary>A copy of the row for each of this axis's values.</summary>
        public IEnumerable<Dictionary<string, object?>> Extend(Dictionary<string, object?> row) =>
            Values.Select(value => new Dictionary<string, object?>(row, row.Comparer) { [Name] = value });
    }
}
