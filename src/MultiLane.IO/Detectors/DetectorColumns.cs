using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>The columns of one lane in a wide table, or of every lane in a long one.</summary>
internal sealed record LaneColumns(int? Lane, int? Volume, int? Speed, int? Occupancy);

/// <summary>Finds what each column of a detector table holds.</summary>
internal sealed partial class DetectorColumns
{
    private readonly Table table;
    private readonly List<int> free;

    public DetectorColumns(Table table, DetectorOptions options, int[] timeColumns)
    {
        (this.table, free) = (table, [.. table.Columns.Except(timeColumns)]);
        (Station, Position) = Places(table, options.StationColumn, options.PositionColumn, free);
        free.RemoveAll(column => column == Station || column == Position);
        Lane = options.LaneColumn is { } name
            ? table.Named("LaneColumn", name)
            : free.Cast<int?>().FirstOrDefault(column => LaneName().IsMatch(table.Words[column!.Value]));
        Interval = free.Cast<int?>()
            .FirstOrDefault(column =>
                table.Words[column!.Value] == "interval" && table.Mostly(column.Value, NumberText.LooksNumeric)
            );
        var volumes = Quantity("FlowColumn", "counts", options.FlowColumn, VolumeName.IsVolume);
        var speeds = Quantity("SpeedColumn", "speeds", options.SpeedColumn, SpeedName().IsMatch);
        var occupancies = Quantity("OccupancyColumn", "occupancies", options.OccupancyColumn, OccupancyName().IsMatch);
        Lanes =
        [
            .. volumes
                .Keys.Union(speeds.Keys)
                .Order()
                .Select(lane => new LaneColumns(
                    lane < 0 ? null : lane,
                    Get(volumes, lane),
                    Get(speeds, lane),
                    Get(occupancies, lane)
                )),
        ];
        if (volumes.Count == 0)
        {
            throw table.NoColumn("counts", "FlowColumn");
        }

        static int? Get(Dictionary<int, int> columns, int lane) =>
            columns.TryGetValue(lane, out int column) ? column : null;
    }

    public int? Station { get; }
    public int? Position { get; }
    public int? Lane { get; }
    public int? Interval { get; }
    public LaneColumns[] Lanes { get; }

    /// <summary>Without a column of names, a second column of positions names the stations, or else the only one does.</summary>
    public static (int? Station, int? Position) Places(
        Table table,
        string? stationName,
        string? positionName,
        IReadOnlyList<int> columns
    )
    {
        int? station = stationName is null ? null : table.Named("StationColumn", stationName),
            position = positionName is null ? null : table.Named("PositionColumn", positionName);
        var places = columns
            .Where(column =>
                column != position
                && column != station
                && PositionName().IsMatch(table.Words[column])
                && !SpeedName().IsMatch(table.Words[column])
                && !VolumeName.IsOtherQuantity(table.Words[column])
            )
            .OrderBy(column => table.Words[column].Length)
            .Cast<int?>()
            .ToList();
        position ??= places.FirstOrDefault();
        station ??= columns
            .Cast<int?>()
            .FirstOrDefault(column =>
                column != position
                && StationName().IsMatch(table.Words[column!.Value])
                && !LaneName().IsMatch(table.Words[column.Value])
            );
        return (station ?? places.Find(column => column != position) ?? position, position);
    }

    /// <summary>Metres in the length unit that a column's name gives; for a speed, metres an hour.</summary>
    public static double? Metres(string words) =>
        Miles().IsMatch(words) ? UnitScale.MetresPerMile
        : Kilometres().IsMatch(words) ? 1000
        : MetresASecond().IsMatch(words) ? 3600
        : words.Split(' ')[^1] switch
        {
            "m" or "metres" or "meters" => 1,
            "ft" or "feet" => UnitScale.MetresPerFoot,
            _ => null,
        };

    /// <summary>Column by lane; the one column of a long table is under −1.</summary>
    private Dictionary<int, int> Quantity(
        string parameter,
        string what,
        IReadOnlyList<string>? given,
        Func<string, bool> matches
    )
    {
        if (given is not null)
        {
            return given
                .Select((name, i) => (Lane: given.Count == 1 ? -1 : i + 1, Column: table.Named(parameter, name)))
                .ToDictionary(entry => entry.Lane, entry => entry.Column);
        }

        var found = free.Where(column => column != Lane && matches(table.Words[column]))
            .ToLookup(column => Lane is null ? LaneNumber(table.Words[column]) : -1);
        return found
            .Where(lane => lane.Key >= 0 || found.Count == 1)
            .ToDictionary(
                lane => lane.Key,
                lane =>
                    lane.Count() == 1 ? lane.First()
                    : lane.Where(column => table.Words[column].Contains("count", StringComparison.Ordinal)).ToList()
                        is [var count]
                        ? count
                    : throw table.Ambiguous(what, parameter, lane)
            );
    }

    private static int LaneNumber(string words) =>
        (NamedLane().Match(words) is { Success: true } named ? named : LoneNumber().Match(words))
            is { Success: true } match
            ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : -1;

    [GeneratedRegex(@"\b(?:lane|ln|l|spur) ([0-9]{1,2})\b")]
    private static partial Regex NamedLane();

    [GeneratedRegex(@"\b([0-9]{1,2})\b(?! (?:s|sec|seconds|min|minutes?)\b)")]
    private static partial Regex LoneNumber();

    [GeneratedRegex(@"^(?:lane|spur|fahrstreifen)(?: (?:no|number|id|index))?$")]
    private static partial Regex LaneName();

    [GeneratedRegex(@"speed|velocity|geschwindigkeit|\b(?:spd|v|mph|kph)\b")]
    private static partial Regex SpeedName();

    [GeneratedRegex(@"\bocc|belegung")]
    private static partial Regex OccupancyName();

    [GeneratedRegex(@"station|detector|sensor|\b(?:site|loop|vds|id|name|messstelle)\b")]
    private static partial Regex StationName();

    [GeneratedRegex(
        @"mile ?(?:marker|post|point)|post ?mile|position|chainage|^(?:abs )?(?:pm|mp|mm|pos|x|km|mile|kilometre|kilometer|distance)\b"
    )]
    private static partial Regex PositionName();

    [GeneratedRegex(@"mile|\b(?:mph|mi|pm|mp)\b")]
    private static partial Regex Miles();

    [GeneratedRegex(@"kilomet|\b(?:km|kph|kmh)\b")]
    private static partial Regex Kilometres();

    [GeneratedRegex(@"\b(?:m per s|mps)\b")]
    private static partial Regex MetresASecond();
}
