namespace MultiLane;

/// <summary>Which of the figures whose defaults follow other settings were given by the user.</summary>
internal sealed record TypedFigures(
    bool Capacity,
    bool JamDensity,
    bool VehicleLength,
    bool SafetyDistance,
    bool HeavyVehicleShare
)
{
    public static TypedFigures In(RoadOptions options) =>
        new(
            options.Capacity is not null || options.KeptCapacity is not null,
            options.JamDensity is not null,
            options.VehicleLength is not null,
            options.SafetyDistance is not null,
            options.HeavyVehicleShare is not null
        );
}
