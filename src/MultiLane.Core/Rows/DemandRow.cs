namespace MultiLane;

/// <summary>The flow that wants to enter during the interval that starts at <see cref="Time"/>.</summary>
public sealed record DemandRow
{
    /// <summary>The time since the start of the data, in seconds.</summary>
    public double Time { get; init; }

    /// <summary>The interval's start as a date and time; null unless the data is dated.</summary>
    public DateTime? Clock { get; init; }

    /// <summary>The flow, in vehicles an hour, all lanes together.</summary>
    public double Flow { get; init; }

    /// <summary>The length of the row's interval, in the unit of its time.</summary>
    public double Interval { get; init; }

    /// <summary>Whether the data lacks this interval, so that its flow is interpolated.</summary>
    public bool Filled { get; init; }

    /// <summary>The id of the zone that <see cref="Clock"/> follows; null for a plain clock.</summary>
    public string? TimeZone { get; init; }

    /// <summary>The fraction of the flow that is heavy vehicles; null unless the data tells it.</summary>
    public double? HeavyVehicleShare { get; init; }

    internal SourceNote Source { get; init; }
}
