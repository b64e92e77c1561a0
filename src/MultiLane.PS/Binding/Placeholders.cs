using System.Runtime.CompilerServices;

namespace MultiLane.PS;

/// <summary>
/// Placeholders for pipeline items that a typed parameter cannot take, which PowerShell would refuse one by one without
/// saying what would work. <see cref="MultiLaneCmdlet"/> refuses a placeholder before any command sees it.
/// </summary>
internal static class Placeholders
{
    private static readonly ConditionalWeakTable<object, RejectedItem> RejectedItems = [];

    public static T For<T>(T blank, object item, string wanted)
        where T : class
    {
        RejectedItems.Add(blank, new(PSObject.AsPSObject(item), wanted));
        return blank;
    }

    public static void Refuse(IEnumerable<object> arguments)
    {
        if (arguments.Select(Find).FirstOrDefault(found => found is not null) is { } rejected)
        {
            throw PipelineRows.Unexpected(rejected.Item, rejected.Wanted);
        }
    }

    /// <summary>
    /// Removes placeholders from the bound parameters, where PowerShell keeps them when the next item binds to another.
    /// </summary>
    public static void RemoveFrom(Dictionary<string, object> arguments)
    {
        foreach (var (name, argument) in arguments)
        {
            if (Find(argument) is not null)
            {
                arguments.Remove(name);
            }
        }
    }

    /// <summary>What the user gave for an argument.</summary>
    public static object? Original(object? argument) => Find(argument)?.Item ?? argument;

    /// <summary>
    /// The rejected item behind an argument, or null. A parameter that takes several values gets one placeholder for
    /// them all.
    /// </summary>
    private static RejectedItem? Find(object? argument)
    {
        object? plain = Arguments.Unwrap(argument);
        object? value = plain is object[] and [var only] ? only : plain;
        return value is not null && RejectedItems.TryGetValue(value, out var rejected) ? rejected : null;
    }

    /// <summary>An item that a parameter could not take, and what it takes instead, in words.</summary>
    private sealed record RejectedItem(PSObject Item, string Wanted);
}
