namespace MultiLane.IO;

/// <summary>Breaks text between its words. PowerShell does so only in some cultures, and else within them.</summary>
internal static class WordWrap
{
    /// <summary>
    /// Wraps one line to a width. A word that is longer than a line is broken after a hyphen or a comma if it has one.
    /// </summary>
    public static IEnumerable<string> Lines(string line, int width, string indent = "")
    {
        while (line.Length > width)
        {
            int end = line.LastIndexOf(' ', width);
            if (end <= indent.Length)
            {
                int mark = line.LastIndexOfAny(['-', ',', '_', '/'], width - 1);
                end = mark > indent.Length ? mark + 1 : width;
            }

            end -= char.IsLowSurrogate(line[end]) ? 1 : 0;
            yield return line[..end].TrimEnd();
            line = indent + line[end..].TrimStart();
        }

        yield return line;
    }
}
