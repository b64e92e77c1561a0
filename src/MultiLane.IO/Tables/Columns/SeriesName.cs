using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>
/// Recognises the names and labels that tell series apart: direction, site, detector, class and total.
/// </summary>
internal static partial class SeriesName
{
    public static bool HasSeveralHeadings(IEnumerable<string> names) =>
        names
            .Select(name => Heading().Match(ColumnName.Words(name)))
            .Where(heading => heading.Success)
            .DistinctBy(heading => heading.Value[0])
            .Skip(1)
            .Any();

    [GeneratedRegex(@"^(?!.*wind).*\b(?:direction|dir|bound|approach|richtung|fahrtrichtung|sentido)\b|^carriageway$")]
    public static partial Regex Direction();

    [GeneratedRegex(@"\b(?:[nsew]b|(?:north|south|east|west)(?:bound)?|inbound|outbound)\b|^[nsew](?= \d+$)")]
    private static partial Regex Heading();

    [GeneratedRegex(@"^(?:[nsew]b|(?:north|south|east|west|in|out) ?bound)$")]
    public static partial Regex OnlyHeading();

    [GeneratedRegex(
        @"^(?:station|site|vds|messstelle|zählstelle|count ?point|segment|location) ?(?:id|name|no|nr|number|code)?$"
    )]
    public static partial Regex Site();

    [GeneratedRegex(@"^(?:detector|det|loop|sensor) ?(?:id|name|no|nr|number|code)?$")]
    public static partial Regex Detector();

    [GeneratedRegex(@"^(?:(?:vehicle|veh) ?(?:class|type|category)|class)$")]
    public static partial Regex VehicleClass();

    [GeneratedRegex(@"^(?:totals?|all|sum|both|combined|gesamt|summe|alle)\b")]
    public static partial Regex Total();
}
