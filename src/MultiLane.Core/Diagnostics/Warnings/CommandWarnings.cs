namespace MultiLane;

/// <summary>Warnings about a command as a whole.</summary>
internal static class CommandWarnings
{
    public static Warning MoreOfTheSame() =>
        Warning.Of($"Later input gives more warnings like those above.", "-Verbose lists them.");
}
