using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>Normalises column names, so that they can be matched.</summary>
internal static partial class ColumnName
{
    /// <summary>
    /// A name as lower-case words. "TrafficVolume", "traffic_volume" and "TRAFFIC VOLUME" all give "traffic volume";
    /// "veh/h" gives "veh per h".
    /// </summary>
    public static string Words(string name)
    {
        string spelt = name.Replace("/", " per ", StringComparison.Ordinal);
        string parted = Joints().Replace(spelt, " ");
        return Separators().Replace(parted, " ").Trim().ToLowerInvariant();
    }

    [GeneratedRegex(@"(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})")]
    private static partial Regex Joints();

    [GeneratedRegex(@"[^\p{L}\d]+")]
    private static partial Regex Separators();
}
