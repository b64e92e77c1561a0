namespace MultiLane.IO;

/// <summary>Counts what could not be used in a file, and remembers the first lines of each kind.</summary>
internal sealed class Defects
{
    public const string Malformed = "malformed lines",
        Blank = "blank values",
        Negative = "negative values",
        NotANumber = "values that are not numbers",
        Impossible = "impossible values",
        Conflicting = "conflicting repeats";

    private const int LinesShown = 5;

    private readonly Dictionary<string, (int Count, List<int> Lines)> kinds = [];

    public void Add(string kind, int? line = null)
    {
        var (count, lines) = kinds.TryGetValue(kind, out var known) ? known : (0, []);
        if (line is { } number && lines.Count <= LinesShown && !lines.Contains(number))
        {
            lines.Add(number);
        }

        kinds[kind] = (count + 1, lines);
    }

    public void Report(string source, Action<string> warn)
    {
        foreach (var (kind, (count, lines)) in kinds)
        {
            string where =
                lines.Count == 0
                    ? ""
                    : $" (line {string.Join(", ", lines.Take(LinesShown))}{(lines.Count > LinesShown ? ", ..." : "")})";
            warn($"{source}: {count} {kind}{where} are left out, not read as zero.");
        }
    }
}
