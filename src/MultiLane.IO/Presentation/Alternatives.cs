namespace MultiLane.IO;

/// <summary>Labels plans or searches that were piped together with letters, in the order in which they came.</summary>
internal static class Alternatives
{
    private const int Most = 26;
    private const int LongestName = 24;

    public static string Letter(int index) => $"{(char)('A' + index)}";

    public static string InLegend(int index, Road? road)
    {
        if (road?.Name is not { } name)
        {
            return Letter(index);
        }

        return $"{Letter(index)}: {(name.Length <= LongestName ? name : $"{name[..LongestName]}…")}";
    }

    /// <summary>Refuses too many alternatives, or ones in different units, given the units of each.</summary>
    public static void RequireComparable(IReadOnlyList<UnitSystem> units)
    {
        if (units.Count > Most)
        {
            throw InputException.Of(
                "TooManyCases",
                $"The input holds {units.Count} plans or searches, and at most {Most} can be compared. Pipe in fewer."
            );
        }

        if (units.Distinct().Count() > 1)
        {
            throw InputException.Of(
                "UnexpectedInput",
                $"The input is in {Amounts.Listed(units.Distinct())} units, which cannot be compared. "
                    + $"Pipe in those of one system."
            );
        }
    }
}
