using System.Collections;
using System.Management.Automation.Language;

namespace MultiLane.PS;

/// <summary>Completes scenario names. PowerShell calls this; scripts need not.</summary>
public sealed class ScenarioCompleter : IArgumentCompleter
{
    /// <summary>The scenarios whose names start with the typed word.</summary>
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        Scenarios
            .Names.Where(name => name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name));
}
