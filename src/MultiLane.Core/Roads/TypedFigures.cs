namespace MultiLane;

/// <summary>Which figures the user gave, among those whose defaults depend on other settings.</summary>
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
