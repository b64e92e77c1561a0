namespace MultiLane;

internal static class Frozen
{
    /// <summary>A copy that cannot change and that PowerShell can index, which it cannot do with the compiler's own read-only lists.</summary>
    public static System.Collections.ObjectModel.ReadOnlyCollection<T> Freeze<T>(this IEnumerable<T> items) => Array.AsReadOnly(items.ToArray());
}
