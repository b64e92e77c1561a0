namespace MultiLane.IO;

/// <summary>Counts what could not be used in a file, and remembers the first lines of each kind.</summary>
internal sealed class Defects
{
    public const string Malformed = "malformed lines";
    public const string Blank = "blank values";
    public const string Negative = "negative values";
    public const string NotANumber = "values that are not numbers";
    public const string Impossible = "impossible values";
    public const string Conflicting = "conflicting repeats";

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

    public void Report(string source, Action<Warning> warn)
    {
        foreach (var (kind, (count, lines)) in kinds)
        {
            string more = lines.Count > LinesShown ? ", ..." : "";
            string where = lines.Count == 0 ? "" : $" (line {string.Join(", ", lines.Take(LinesShown))}{more})";
            warn($"{source}: {count} {kind}{where} are left out, not read as zero.");
        }
    }
}
