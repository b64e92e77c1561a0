using System.Globalization;
using System.Text.Json;

namespace MultiLane.IO;

/// <summary>Reads the events of a Work Zone Data Exchange feed, version 4.</summary>
internal static class WzdxReader
{
    public const string Cancelled = "it is cancelled";

    private const string AllClosed = "all-lanes-closed";
    private const string LanesUnknown = "it does not say which lanes are closed";

    private static readonly string[] ThroughLanes =
    [
        "general",
        "left-lane",
        "middle-lane",
        "center-lane",
        "right-lane",
    ];

    /// <summary>A merging lane tapers away within the event, so nothing gets through in it.</summary>
    private static readonly string[] Closed = ["closed", "merge-left", "merge-right"];
    private static readonly string[] Open = ["open", "shift-left", "shift-right"];
    private static readonly string[] TakesTurns = ["alternating-one-way", "flagging", "temporary-traffic-signal"];

    public static List<WorkZone> Read(string path, TimeZoneInfo? zone, Action<string> warn)
    {
        using var document = VersionedJson.Parse(TextFile.Read(path, warn), path);
        var root = document.RootElement;
        if (Get(root, "features") is not { ValueKind: JsonValueKind.Array } features)
        {
            throw InputException.Of("WrongFormat", $"{path} is not a WZDx feed: it has no list of \"features\".");
        }

        string? version = Text(Get(root, "feed_info"), "version") ?? Text(Get(root, "road_event_feed_info"), "version");
        if (version?.Split('.')[0] != "4")
        {
            throw InputException.Of(
                "UnsupportedFeedVersion",
                $"{path} gives its WZDx version as '{version}'. Use a feed of version 4.x."
            );
        }

        return [.. features.EnumerateArray().Select((feature, i) => Event(feature, i, zone))];
    }

    private static WorkZone Event(JsonElement feature, int index, TimeZoneInfo? zone)
    {
        JsonElement properties = Get(feature, "properties");
        JsonElement core = Get(properties, "core_details");
        var start = Instant(properties, "start_date");
        var end = Instant(properties, "end_date");
        string? impact = Text(properties, "vehicle_impact")?.ToLowerInvariant();
        var (closed, count, laneProblem) = Lanes(Items(properties, "lanes"), impact);
        var row = new WorkZone
        {
            Id = Text(feature, "id") ?? $"features[{index}]",
            EventType = Text(core, "event_type")?.ToLowerInvariant() ?? "",
            RoadName = string.Join(", ", Items(core, "road_names").Select(name => name.ToString())),
            Direction = Text(core, "direction")?.ToLowerInvariant() ?? "",
            Lane = closed,
            LaneCount = count,
            StartTime = Local(start),
            EndTime = Local(end),
            StartUtc = start,
            EndUtc = end,
            Speed = Number(properties, "reduced_speed_limit_kph") is > 0 and var speed ? speed : null,
            BeginMilepost = Number(properties, "beginning_milepost"),
            EndMilepost = Number(properties, "ending_milepost"),
            VehicleImpact = impact,
            Description = Text(core, "description"),
        };
        bool isCancelled = Text(properties, "event_status")?.ToLowerInvariant() == "cancelled";
        return isCancelled
            ? row with
            {
                Lane = [],
                Speed = null,
                Problem = Cancelled,
            }
            : row with
            {
                Problem = EventProblem(row) ?? laneProblem,
            };

        DateTime? Local(DateTime? utc) => utc is null || zone is null ? utc : RoadClock.ToLocal(utc.Value, zone);
    }

    private static string? EventProblem(WorkZone row)
    {
        bool hasPeriod = row.EndUtc > row.StartUtc;
        return row switch
        {
            { EventType: "detour" } => "it is a detour, not work on the road",
            { EventType: not "work-zone" } => "it is not marked as a work zone",
            { BeginMilepost: null } or { EndMilepost: null } => "it has no mileposts",
            _ when !hasPeriod => "it has no start and later end in ISO form with an offset",
            _ => null,
        };
    }

    /// <summary>
    /// The feed counts from the left and counts shoulders; a road counts through lanes from the right.
    /// </summary>
    private static (IReadOnlyList<int> Closed, int? Count, string? Problem) Lanes(
        List<JsonElement> lanes,
        string? impact
    )
    {
        var through = lanes
            .Where(lane => ThroughLanes.Contains(Text(lane, "type")?.ToLowerInvariant()))
            .OrderByDescending(lane => Number(lane, "order"))
            .ToList();
        int? count = through.Count == 0 ? null : through.Count;
        if (LaneProblem(lanes, through, impact) is { } problem)
        {
            return ([], count, problem);
        }

        var closed = Enumerable
            .Range(1, through.Count)
            .Where(number => impact == AllClosed || IsClosed(through[number - 1]));
        return ([.. closed], count, null);
    }

    /// <summary>Why the closed lanes cannot be told from the event; null if they can.</summary>
    private static string? LaneProblem(List<JsonElement> lanes, List<JsonElement> through, string? impact)
    {
        if (impact == AllClosed)
        {
            return null;
        }

        if (TakesTurns.Contains(impact))
        {
            return "its traffic takes turns with the other direction, which a one-way road cannot show";
        }

        bool saysAllOpen = impact?.StartsWith("all-lanes-open", StringComparison.Ordinal) == true;
        if (through.Count == 0)
        {
            return saysAllOpen ? null : LanesUnknown;
        }

        if (through.Exists(lane => !IsClosed(lane) && !IsOpen(lane)))
        {
            return "a lane is neither open nor closed";
        }

        int orders = through.Select(lane => Number(lane, "order")).OfType<double>().Distinct().Count();
        if (orders < through.Count)
        {
            return "its lanes are not in a clear order";
        }

        if (saysAllOpen && through.Exists(IsClosed))
        {
            return "it closes a lane, yet says that all are open";
        }

        bool saysSomeClosed = impact?.StartsWith("some", StringComparison.Ordinal) == true;
        return saysSomeClosed && lanes.TrueForAll(IsOpen) ? LanesUnknown : null;
    }

    private static bool IsClosed(JsonElement lane) => Closed.Contains(Text(lane, "status")?.ToLowerInvariant());

    private static bool IsOpen(JsonElement lane)
    {
        return Open.Contains(Text(lane, "status")?.ToLowerInvariant());
    }

    private static JsonElement Get(JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out var value) ? value : default;

    private static List<JsonElement> Items(JsonElement parent, string key) =>
        Get(parent, key) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];

    private static string? Text(JsonElement parent, string key) =>
        Get(parent, key) is { ValueKind: JsonValueKind.String or JsonValueKind.Number } value
            ? value.ToString().Trim()
            : null;

    private static double? Number(JsonElement parent, string key) =>
        double.TryParse(Text(parent, key), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number)
            ? number
            : null;

    private static DateTime? Instant(JsonElement parent, string key)
    {
        string? text = Text(parent, key);
        bool isUnambiguous = text is not null && StampText.Parse(text) is { Date.OrderKnown: true, Offset: not null };
        return isUnambiguous && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var instant)
            ? instant.UtcDateTime
            : null;
    }
}
