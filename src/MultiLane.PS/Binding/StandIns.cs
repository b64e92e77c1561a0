using System.Runtime.CompilerServices;

namespace MultiLane.PS;

/// <summary>
/// PowerShell refuses what a typed parameter cannot take once an item, and does not say what would work. So such an
/// item is bound as a blank that stands in for it, which <see cref="MultiLaneCmdlet"/> refuses before any command sees
/// it.
/// </summary>
internal static class StandIns
{
    private static readonly ConditionalWeakTable<object, Stranger> Strangers = [];

    public static T For<T>(T blank, object item, string wanted)
        where T : class
    {
        Strangers.Add(blank, new(PSObject.AsPSObject(item), wanted));
        return blank;
    }

    public static void Refuse(IEnumerable<object> arguments)
    {
        if (arguments.Select(Find).FirstOrDefault(found => found is not null) is { } stranger)
        {
            throw PipelineRows.Unexpected(stranger.Item, stranger.Wanted);
        }
    }

    /// <summary>PowerShell keeps an item's argument listed when the next item binds to another parameter.</summary>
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

    /// <summary>A parameter that takes several values gets one stand-in for them all.</summary>
    private static Stranger? Find(object? argument)
    {
        object? plain = Arguments.Unwrap(argument);
        object? value = plain is object[] and [var only] ? only : plain;
        return value is not null && Strangers.TryGetValue(value, out var stranger) ? stranger : null;
    }

    private sealed record Stranger(PSObject Item, string Wanted);
}
