using System.Management.Automation.Language;

namespace MultiLane.PS;

/// <summary>Reads -LaneChangeRule: a script block of the densities of the lane left and of the lane entered.</summary>
internal static class RuleArgument
{
    private const string Parameter = "LaneChangeRule";

    public static Func<double, double, double> Function(ScriptBlock script, CancellationToken cancellation)
    {
        var names = ParameterNames(script);
        bool isReversed = names is ["TO", ..] or [_, "FROM"];
        if (names.Count is not (0 or 2) || isReversed)
        {
            throw Check.Refuse(
                Parameter,
                $"a script block of ({string.Join(", ", names)})",
                "one that begins with param($From, $To)"
            );
        }

        return (from, to) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Arguments.Evaluate(Parameter, script, [new("From", from), new("To", to)]);
        };
    }

    private static List<string> ParameterNames(ScriptBlock script)
    {
        var parameters = script.Ast switch
        {
            FunctionDefinitionAst function => function.Parameters ?? function.Body.ParamBlock?.Parameters,
            ScriptBlockAst block => block.ParamBlock?.Parameters,
            _ => null,
        };
        return [.. parameters?.Select(parameter => parameter.Name.VariablePath.UserPath.ToUpperInvariant()) ?? []];
    }
}
