using System.Globalization;
using System.Text.Json;

namespace MultiLane.IO;

/// <summary>Reads the events of a Work Zone Data Exchange feed, version 4.</summary>
internal static class WzdxReader
{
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
        return version?.Split('.')[0] == "4"
            ? [.. features.EnumerateArray().Select((feature, i) => Event(feature, i, zone))]
            : throw InputException.Of(
                "UnsupportedFeedVersion",
                $"{path} gives its WZDx version as '{version}'. Use a feed of version 4.x."
            );
    }

    private static WorkZone Event(JsonElement feature, int index, TimeZoneInfo? zone)
    {
        JsonElement properties = Get(feature, "properties"),
            core = Get(properties, "core_details");
        var (start, end) = (Instant(properties, "start_date"), Instant(properties, "end_date"));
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
        return row with
        {
            Problem =
                row.EventType == "detour" ? "it is a detour, not work on the road"
                : row.EventType != "work-zone" ? "it is not marked as a work zone"
                : row.BeginMilepost is null || row.EndMilepost is null ? "it has no mileposts"
                : !(end > start) ? "it has no start and later end in ISO form with an offset"
                : laneProblem,
        };

        DateTime? Local(DateTime? utc) => utc is null || zone is null ? utc : RoadClock.ToLocal(utc.Value, zone);
    }

    /// <summary>The feed counts from the left and counts shoulders; a road counts through lanes from the right.</summary>
    private static (IReadOnlyList<int> Closed, int? Count, string? Problem) Lanes(
        List<JsonElement> lanes,
        string? impact
    )
    {
        var through = lanes
            .Where(lane => ThroughLanes.Contains(Text(lane, "type")?.ToLowerInvariant()))
            .OrderByDescending(lane => Number(lane, "order"))
            .ToList();
        string?[] statuses = [.. through.Select(lane => Text(lane, "status")?.ToLowerInvariant())];
        int[] closed =
        [
            .. Enumerable
                .Range(1, through.Count)
                .Where(number => impact == "all-lanes-closed" || Closed.Contains(statuses[number - 1])),
        ];
        bool saysOpen = impact?.StartsWith("all-lanes-open", StringComparison.Ordinal) == true;
        string? problem =
            impact == "all-lanes-closed" ? null
            : TakesTurns.Contains(impact)
                ? "its traffic takes turns with the other direction, which a one-way road cannot show"
            : through.Count == 0 ? (saysOpen ? null : "it does not say which lanes are closed")
            : statuses.Any(status => !Closed.Contains(status) && !Open.Contains(status))
                ? "a lane is neither open nor closed"
            : through.Select(lane => Number(lane, "order")).OfType<double>().Distinct().Count() < through.Count
                ? "its lanes are not in a clear order"
            : saysOpen && closed.Length > 0 ? "it closes a lane, yet says that all are open"
            : !saysOpen
            && impact?.StartsWith("some", StringComparison.Ordinal) == true
            && lanes.TrueForAll(lane => Open.Contains(Text(lane, "status")?.ToLowerInvariant()))
                ? "it does not say which lanes are closed"
            : null;
        return (problem is null ? [.. closed] : [], through.Count == 0 ? null : through.Count, problem);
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

    private static DateTime? Instant(JsonElement parent, string key) =>
        Text(parent, key) is { } text
        && StampText.Parse(text) is { Date.OrderKnown: true, Offset: not null }
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var instant)
            ? instant.UtcDateTime
            : null;
}
