using System.Collections;
using System.Management.Automation.Language;

namespace MultiLane.PS;

/// <summary>Completes time zone ids. PowerShell calls this; scripts need not.</summary>
public sealed class TimeZoneCompleter : IArgumentCompleter
{
    /// <summary>The time zones whose ids contain the typed word.</summary>
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) =>
        TimeZoneInfo
            .GetSystemTimeZones()
            .Where(zone => zone.Id.Contains(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(zone => new CompletionResult(
                zone.Id.Contains(' ', StringComparison.Ordinal) ? $"'{zone.Id}'" : zone.Id,
                zone.Id,
                CompletionResultType.ParameterValue,
                zone.DisplayName
            ));
}
