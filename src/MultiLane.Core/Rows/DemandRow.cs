namespace MultiLane;

/// <summary>The flow that wants to enter during the interval that starts at <see cref="Time"/>.</summary>
public sealed record DemandRow
{
    public double Time { get; init; }
    public DateTime? Clock { get; init; }

    /// <summary>Vehicles an hour, all lanes together.</summary>
    public double Flow { get; init; }
    public double Interval { get; init; }

    /// <summary>The data lacks this interval, so its flow is interpolated.</summary>
    public bool Filled { get; init; }
    public string? TimeZone { get; init; }
}
