namespace MultiLane.IO;

/// <summary>Finds and names the files of data that comes as one file for each sensor.</summary>
internal static class SensorFiles
{
    private static readonly string[] DataExtensions = [".CSV", ".TSV", ".TXT", ".DAT", ".VOL", ".XLSX", ".XLS", ".XML"];
    private static readonly string[] NoteNames = ["LICENSE", "LICENCE", "COPYING", "NOTICE", "README"];

    /// <summary>Whether a file is a licence or a read-me, as published data has beside it.</summary>
    public static bool IsNote(string path) =>
        NoteNames.Contains(Path.GetFileNameWithoutExtension(path).ToUpperInvariant())
        && Path.GetExtension(path).ToUpperInvariant() is "" or ".TXT" or ".MD";

    /// <summary>The files of a folder that may hold data. Subfolders are not searched.</summary>
    public static List<string> In(string folder, Action<Warning> warn)
    {
        var visible = new DirectoryInfo(folder)
            .EnumerateFiles()
            .Where(file => !file.Attributes.HasFlag(FileAttributes.Hidden) && !IsNote(file.Name))
            .OrderBy(file => file.Name, StringComparer.Ordinal)
            .ToLookup(file => DataExtensions.Contains(Path.GetExtension(Gzip.PlainName(file.Name)).ToUpperInvariant()));
        if (!visible[true].Any())
        {
            throw InputException.Of(
                "FileNotFound",
                $"'{folder}' is a folder without tables or XML files. Give the files' own folder, or their paths."
            );
        }

        if (visible[false].Any())
        {
            warn(FileWarnings.OtherFilesLeftOut(folder, [.. visible[false].Select(file => file.Name)]));
        }

        return [.. visible[true].Select(file => file.FullName)];
    }

    /// <summary>
    /// Names stations after their files, where the files name none and are not the days of one sensor: a table of
    /// stations lists them, or they disagree about the same times.
    /// </summary>
    public static void Name(List<DetectorFile> files)
    {
        var nameless = files.FindAll(file => file.SensorName is not null);
        var listed = files.SelectMany(file => file.Positions.Keys).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (!nameless.Exists(file => listed.Contains(file.SensorName!)) && !Disagree(nameless))
        {
            return;
        }

        foreach (var file in nameless)
        {
            string name = listed.TryGetValue(file.SensorName!, out string? spelt) ? spelt : file.SensorName!;
            file.HoldsTotals = !file.NamesLanes;
            for (int i = 0; i < file.Readings.Count; i++)
            {
                file.Readings[i] = file.Readings[i] with { Station = name };
            }
        }
    }

    /// <summary>
    /// Whether most readings of some file differ from those that an earlier one has for their lane and time.
    /// </summary>
    private static bool Disagree(List<DetectorFile> files)
    {
        if (files.Count < 2)
        {
            return false;
        }

        var seen = new Dictionary<(int Lane, double Time), RawReading>();
        int shortest = int.MaxValue;
        foreach (var file in files)
        {
            shortest = Math.Min(shortest, file.Readings.Count);
            int conflicts = file.Readings.Count(reading =>
                seen.TryGetValue((reading.Lane, reading.Time), out var earlier) && earlier != reading
            );
            if (2 * conflicts > shortest)
            {
                return true;
            }

            file.Readings.ForEach(reading => seen.TryAdd((reading.Lane, reading.Time), reading));
        }

        return false;
    }
}
