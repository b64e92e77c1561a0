using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>The columns of one lane in a wide table, or of every lane in a long one.</summary>
internal sealed record LaneColumns(int? Lane, int? Volume, int? Speed, int? Occupancy);

/// <summary>Finds what each column of a detector table holds.</summary>
internal sealed partial class DetectorColumns
{
    /// <summary>The key of a column that belongs to no one lane, as in a long table.</summary>
    private const int AnyLane = -1;

    private readonly Table table;
    private readonly List<int> free;

    public DetectorColumns(Table table, DetectorOptions options, int[] timeColumns)
    {
        this.table = table;
        free = [.. table.Columns.Except(timeColumns)];
        (Station, Position) = Places(table, options.StationColumn, options.PositionColumn, free);
        free.RemoveAll(column => column == Station || column == Position);
        Lane = table.NamedIfGiven("LaneColumn", options.LaneColumn)
            ?? First(free, column => LaneName().IsMatch(table.Words[column]));
        Interval = First(free, column =>
            table.Words[column] == "interval" && table.Mostly(column, NumberText.LooksNumeric)
        );
        var volumes = Quantity("FlowColumn", "counts", options.FlowColumn, VolumeName.IsVolume);
        var speeds = Quantity("SpeedColumn", "speeds", options.SpeedColumn, SpeedName().IsMatch);
        var occupancies = Quantity("OccupancyColumn", "occupancies", options.OccupancyColumn, OccupancyName().IsMatch);

        // Beside any other column of numbers, the counts are more likely there under a name that is not known.
        var unread = free.Except(speeds.Values)
            .Except(occupancies.Values)
            .Where(column => column != Lane && column != Interval);
        bool hasOnlySpeeds = speeds.Count > 0 && !unread.Any(column => table.Mostly(column, NumberText.LooksNumeric));
        if (volumes.Count == 0 && !hasOnlySpeeds)
        {
            throw table.NoColumn("counts", "FlowColumn");
        }

        Lanes = [.. volumes.Keys.Union(speeds.Keys).Order().Select(ColumnsOf)];

        LaneColumns ColumnsOf(int lane) =>
            new(lane == AnyLane ? null : lane, Get(volumes, lane), Get(speeds, lane), Get(occupancies, lane));

        static int? Get(Dictionary<int, int> columns, int lane) =>
            columns.TryGetValue(lane, out int column) ? column : null;
    }

    public int? Station { get; }
    public int? Position { get; }
    public int? Lane { get; }
    public int? Interval { get; }
    public LaneColumns[] Lanes { get; }

    /// <summary>
    /// Without a column of names, a second column of positions names the stations, or else the only one does.
    /// </summary>
    public static (int? Station, int? Position) Places(
        Table table,
        string? stationName,
        string? positionName,
        IReadOnlyList<int> columns
    )
    {
        int? station = table.NamedIfGiven("StationColumn", stationName);
        int? position = table.NamedIfGiven("PositionColumn", positionName);
        var places = columns
            .Where(column => column != position && column != station && IsPosition(table.Words[column]))
            .OrderBy(column => table.Words[column].Length)
            .ToList();
        position ??= First(places, _ => true);
        station ??= First(columns, column => column != position && IsStation(table.Words[column]));
        station ??= First(places, column => column != position);
        return (station ?? position, position);
    }

    /// <summary>Metres in the length unit that a column's name gives; for a speed, metres an hour.</summary>
    public static double? Metres(string words) =>
        words.Split(' ')[^1] switch
        {
            _ when Miles().IsMatch(words) => UnitScale.MetresPerMile,
            _ when Kilometres().IsMatch(words) => UnitSystem.Metric.Metres,
            _ when MetresASecond().IsMatch(words) => Seconds.PerHour,
            "m" or "metres" or "meters" => 1,
            "ft" or "feet" => UnitScale.MetresPerFoot,
            _ => null,
        };

    private static int? First(IEnumerable<int> columns, Func<int, bool> test) =>
        columns.Where(test).Cast<int?>().FirstOrDefault();

    private static bool IsPosition(string words) =>
        PositionName().IsMatch(words) && !SpeedName().IsMatch(words) && !VolumeName.IsOtherQuantity(words);

    private static bool IsStation(string words) => StationName().IsMatch(words) && !LaneName().IsMatch(words);

    /// <summary>The columns of one quantity, by lane.</summary>
    private Dictionary<int, int> Quantity(
        string parameter,
        string what,
        IReadOnlyList<string>? given,
        Func<string, bool> matches
    )
    {
        if (given is [var only])
        {
            return new() { [AnyLane] = table.Named(parameter, only) };
        }

        if (given is not null)
        {
            return Enumerable
                .Range(1, given.Count)
                .ToDictionary(lane => lane, lane => table.Named(parameter, given[lane - 1]));
        }

        var found = free.Where(column => column != Lane && matches(table.Words[column]))
            .ToLookup(column => Lane is null ? LaneNumber(table.Words[column]) : AnyLane);

        // Beside the columns of single lanes, one without a number is their total.
        return found
            .Where(lane => lane.Key != AnyLane || found.Count == 1)
            .ToDictionary(lane => lane.Key, lane => Choose([.. lane], parameter, what));
    }

    /// <summary>Of several, the only one that is called a count.</summary>
    private int Choose(List<int> columns, string parameter, string what)
    {
        if (columns.Count == 1)
        {
            return columns[0];
        }

        var counts = columns.FindAll(column => table.Words[column].Contains("count", StringComparison.Ordinal));
        if (counts.Count != 1)
        {
            throw table.Ambiguous(what, parameter, columns);
        }

        return counts[0];
    }

    private static int LaneNumber(string words)
    {
        var named = NamedLane().Match(words);
        var match = named.Success ? named : LoneNumber().Match(words);
        return match.Success ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : AnyLane;
    }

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
        @"mile ?(?:marker|post|point)|post ?mile|position|chainage"
            + @"|^(?:abs )?(?:pm|mp|mm|pos|x|km|mile|kilometre|kilometer|distance)\b"
    )]
    private static partial Regex PositionName();

    [GeneratedRegex(@"mile|\b(?:mph|mi|pm|mp)\b")]
    private static partial Regex Miles();

    [GeneratedRegex(@"kilomet|\b(?:km|kph|kmh)\b")]
    private static partial Regex Kilometres();

    [GeneratedRegex(@"\b(?:m per s|mps)\b")]
    private static partial Regex MetresASecond();
}
