namespace MultiLane;

/// <summary>One event of a work-zone feed, and where it falls on a road.</summary>
public sealed record WorkZone
{
    public string Id { get; init; } = "";
    public string EventType { get; init; } = "";
    public string RoadName { get; init; } = "";
    public string Direction { get; init; } = "";

    /// <summary>The closed lanes, counted from 1 at the slow side, without shoulders and ramps. Empty if none is, or if that is unknown.</summary>
    public IReadOnlyList<int> Lane
    {
        get;
        init => field = value.Freeze();
    } = Array.Empty<int>();
    public double? From { get; init; }
    public double? To { get; init; }

    /// <summary>Local time if a time zone is known, else UTC.</summary>
    public DateTime? StartTime { get; init; }
    public DateTime? EndTime { get; init; }

    /// <summary>The reduced speed limit in the road's units; in km/h without a road.</summary>
    public double? Speed { get; init; }

    /// <summary>The event has a place and a time on the road.</summary>
    public bool Placed { get; init; }

    /// <summary>Why the event, or its lanes, could not be placed.</summary>
    public string? Problem { get; init; }
    public int? LaneCount { get; init; }
    public double? BeginMilepost { get; init; }
    public double? EndMilepost { get; init; }
    public DateTime? StartUtc { get; init; }
    public DateTime? EndUtc { get; init; }
    public string? VehicleImpact { get; init; }
    public string? Description { get; init; }

    /// <summary>UTC is exact even in the repeated autumn hour, so it serves wherever the road has a zone.</summary>
    internal StretchOptions Stretch(Road road, IReadOnlyList<int>? lanes) =>
        new(
            lanes,
            From,
            To,
            new(0, road.TimeZone is null ? StartTime : StartUtc),
            new(0, road.TimeZone is null ? EndTime : EndUtc)
        );
}
