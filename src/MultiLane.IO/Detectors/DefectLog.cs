namespace MultiLane.IO;

/// <summary>Counts what could not be used in a file, and remembers the first lines of each kind.</summary>
internal sealed class DefectLog(string source)
{
    private readonly Dictionary<Defect, (int Count, List<int> Lines)> kinds = [];

    public IEnumerable<DefectCount> Counts =>
        kinds.Select(kind => new DefectCount(source, kind.Key, kind.Value.Count, kind.Value.Lines));

    public void Add(Defect kind, int? line = null)
    {
        var (count, lines) = kinds.TryGetValue(kind, out var known) ? known : (0, []);

        // One line more than is shown tells that the list goes on.
        if (line is { } number && lines.Count <= DetectorWarnings.LinesInDetail && !lines.Contains(number))
        {
            lines.Add(number);
        }

        kinds[kind] = (count + 1, lines);
    }
}
