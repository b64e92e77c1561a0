using System.Collections.ObjectModel;
using System.Globalization;

namespace MultiLane;

/// <summary>Makes the read-only lists of public objects.</summary>
internal static class Frozen
{
    /// <summary>
    /// A copy that cannot change, that Export-Csv writes as its items, and that PowerShell can index,
    /// which it cannot do with the compiler's own read-only lists.
    /// </summary>
    public static ReadOnlyCollection<T> Freeze<T>(this IEnumerable<T> items) => new FrozenList<T>([.. items]);

    /// <summary>A read-only list whose text is its items, separated by commas.</summary>
    private sealed class FrozenList<T>(T[] items) : ReadOnlyCollection<T>(items)
    {
        public override string ToString() =>
            string.Join(", ", this.Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)));
    }
}
