using System.Collections;
using System.Management.Automation.Language;

namespace MultiLane.PS;

/// <summary>The combinations of a sweep's parameters, and the script block that makes a road of each.</summary>
internal static class ParameterTable
{
    /// <summary>Of a hashtable of lists, every combination, the last name changing fastest; of rows, each as it is.</summary>
    public static IEnumerable<Dictionary<string, object?>> Combinations(object table)
    {
        if (Arguments.Unwrap(table) is not IDictionary lists)
        {
            return Arguments
                .Items(table)
                .Select(row =>
                    Arguments.Unwrap(row) is null or string or ValueType
                        ? throw Check.Refuse(
                            "Parameter",
                            $"'{row}'",
                            "a hashtable of lists, such as @{ Flow = 3000, 4000 }, or rows"
                        )
                        : PipelineRows.Cells(PSObject.AsPSObject(row))
                );
        }

        // A plain hashtable's order changes from one process to the next.
        var names = lists.Keys.Cast<object>();
        var axes = (lists is Hashtable ? names.OrderBy(name => $"{name}", StringComparer.OrdinalIgnoreCase) : names)
            .Select(name => (Name: $"{name}", Values: Arguments.Items(lists[name]).ToList()))
            .ToList();
        Limits.Require(
            "TooManyCases",
            "cases",
            axes.Aggregate(1.0, (count, axis) => count * axis.Values.Count),
            SweepCase.MostCases,
            "Give fewer values."
        );
        foreach (var axis in axes.Where(axis => axis.Values.Count == 0))
        {
            throw Check.Refuse("Parameter", $"empty for {axis.Name}", "at least one value for each name");
        }

        IEnumerable<Dictionary<string, object?>> combinations = [new(StringComparer.OrdinalIgnoreCase)];
        return axes.Aggregate(combinations, (rows, axis) =>
            rows.SelectMany(row =>
                axis.Values.Select(value => new Dictionary<string, object?>(row, row.Comparer) { [axis.Name] = value })
            )
        );
    }

    /// <summary>The values come as variables, as the parameters of those names, and all together as $_ or the one other parameter.</summary>
    public static Road MakeRoad(ScriptBlock script, Dictionary<string, object?> values, SessionState session)
    {
        var row = new PSObject();
        values.ToList().ForEach(value => row.Properties.Add(new PSNoteProperty(value.Key, value.Value)));
        string[] declared =
        [
            .. (script.Ast as ScriptBlockAst)?.ParamBlock?.Parameters.Select(parameter =>
                parameter.Name.VariablePath.UserPath
            ) ?? [],
        ];
        int given = Array.FindLastIndex(declared, values.ContainsKey) + 1;
        object?[] arguments =
            given == 0
                ? [row]
                :
                [
                    .. declared
                        .Take(given)
                        .Select(name =>
                            values.TryGetValue(name, out object? value)
                                ? value
                                : throw InputException.Of(
                                    "InvalidScriptBlock",
                                    $"-ScriptBlock has the parameter ${name}, which -Parameter lacks. Add it there, or move it to the end."
                                )
                        ),
                ];

        // A name such as Host or Error is PowerShell's own, so its value is only in $_.
        var free = values.Where(value =>
            !declared.Contains(value.Key, values.Comparer)
            && session.PSVariable.Get(value.Key)?.Options is null or ScopedItemOptions.None
        );
        List<PSVariable> variables =
        [
            new("_", row),
            new("ErrorActionPreference", ActionPreference.Stop),
            .. free.Select(value => new PSVariable(value.Key, value.Value)),
        ];
        try
        {
            var output = script.InvokeWithContext(
                null,
                [.. variables.DistinctBy(variable => variable.Name, values.Comparer)],
                arguments
            );
            return (output is [{ } only] ? RoadConverter.Revive(only) : null)
                ?? throw InputException.Of(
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
}
