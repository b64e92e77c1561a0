using System.Text.RegularExpressions;

namespace MultiLane.IO;

internal static partial class ColumnName
{
    /// <summary>
    /// "TrafficVolume", "traffic_volume" and "TRAFFIC VOLUME" all give "traffic volume"; "veh/h" gives "veh per h".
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
