namespace MultiLane;

/// <summary>Checked edits of a road's demand, each giving a new road.</summary>
internal static class DemandEdits
{
    /// <summary>
    /// Sets the position at which the demand was counted. The counts' first traffic is then on the road before the run
    /// starts, so a road without densities starts steady.
    /// </summary>
    public static Road CountedAt(this Road road, double? position)
    {
        if (position is not { } given)
        {
            return road with { DemandPosition = null };
        }

        return road.AsPlanned() with
        {
            DemandPosition = road.CheckPosition("Position", given),
        };
    }

    /// <summary>
    /// Sets the heavy-vehicle share from the demand's counts, unless the user gave a share. The lanes' default capacity
    /// and jam density follow their mean, as they follow a share that is given.
    /// </summary>
    public static Road WithCountedHeavyVehicles(this Road road)
    {
        bool isGiven = !road.CountsHeavyVehicles && (road.Typed?.HeavyVehicleShare ?? road.HeavyVehicleShare > 0);
        double? counted = road.Demand?.MeanHeavyVehicleShare;
        bool hasNothingToChange = counted is null && !road.CountsHeavyVehicles;
        if (isGiven || hasNothingToChange || !road.Units.IsReal)
        {
            return road;
        }

        return road.Revised(road.Units, options => options with { CountedHeavyVehicleShare = counted });
    }
}
