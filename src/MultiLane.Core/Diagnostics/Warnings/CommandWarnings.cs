namespace MultiLane;

/// <summary>Warnings about a command as a whole.</summary>
internal static class CommandWarnings
{
    public static Warning MoreOfTheSame(int count) =>
        Warning.Of($"Later input gave {count} more of the warnings above.", "-Verbose lists them.");
}
