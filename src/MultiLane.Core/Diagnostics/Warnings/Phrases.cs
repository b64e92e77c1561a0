namespace MultiLane;

/// <summary>The counts, lists and file names that warnings are built of.</summary>
internal static class Phrases
{
    /// <summary>The most names of a list that a finding gives. Its details give the rest.</summary>
    private const int NamesInFinding = 4;

    /// <summary>"1 lane", or "1,200 lanes".</summary>
    public static string Count(int count, string noun, string? plural = null) =>
        Invariant.Text($"{count:N0} {(count == 1 ? noun : plural ?? $"{noun}s")}");

    /// <summary>The form of "to be" that follows a count.</summary>
    public static string Are(int count) => count == 1 ? "is" : "are";

    /// <summary>"A, B and C"; past the most names, "A, B and 5 more".</summary>
    public static string List(IReadOnlyList<string> names, int most = NamesInFinding)
    {
        if (names.Count > most)
        {
            return Invariant.Text($"{string.Join(", ", names.Take(most))} and {names.Count - most:N0} more");
        }

        return names.Count > 1 ? $"{string.Join(", ", names.SkipLast(1))} and {names[^1]}" : string.Concat(names);
    }

    /// <summary>The detail that gives a list in full, if <see cref="List"/> cuts it short.</summary>
    public static IReadOnlyList<string> FullList(string heading, IReadOnlyList<string> names) =>
        names.Count > NamesInFinding ? [$"{heading}: {string.Join(", ", names)}."] : [];

    /// <summary>The warning, led by the name of the file that it is about, or by the number of several files.</summary>
    public static Warning In(this Warning warning, params IEnumerable<string> paths)
    {
        string[] files = [.. paths.Distinct()];
        return warning.Within(files is [var only] ? Path.GetFileName(only) : Count(files.Length, "file"));
    }
}
