namespace MultiLane;

/// <summary>
/// The heavy-vehicle adjustment, which turns figures for passenger cars into figures for a mix with trucks.
/// </summary>
internal static class HeavyVehicles
{
    public const double LevelEquivalent = 2;

    /// <summary>
    /// The Highway Capacity Manual's heavy-vehicle factor f = 1/(1 + P(E − 1)), for a share P with a passenger-car
    /// equivalent E.
    /// </summary>
    public static double Factor(double share, double equivalent)
    {
        double extraCars = Check.Between("HeavyVehicleEquivalent", equivalent, 1, 20) - 1;
        return 1 / (1 + Check.Between("HeavyVehicleShare", share, 0, 1) * extraCars);
    }
}
