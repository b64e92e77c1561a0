namespace MultiLane;

/// <summary>What a work zone carries in each open lane, by the Highway Capacity Manual's method for freeways.</summary>
public sealed record WorkZoneCapacity
{
    private const double CapacityDrop = 0.134;

    internal WorkZoneCapacity(int totalLanes, int openLanes, WorkZoneConditions conditions)
    {
        TotalLanes = Check.Between("TotalLanes", totalLanes, 1, Limits.Lanes);
        OpenLanes = Check.Between("OpenLanes", openLanes, 1, totalLanes);
        Severity = Math.Min((double)totalLanes / (openLanes * openLanes), 2);

        // Queue discharge in passenger cars an hour a lane (Highway Capacity Manual 6, chapter 10):
        // 2093 − 154·severity − 194·[soft barrier] − 179·[rural] + 9·(clearance in feet) − 59·[night].
        double cars =
            2093
            - 154 * Severity
            - (conditions.Barrier == WorkZoneBarrier.Concrete ? 0 : 194)
            - (conditions.Area == AreaType.Rural ? 179 : 0)
            + 9 * Check.Between("LateralClearance", conditions.ClearanceFeet, 0, 12 + 1e-9)
            - (conditions.Night ? 59 : 0);
        HeavyVehicleFactor = HeavyVehicles.Factor(conditions.HeavyVehicleShare, conditions.HeavyVehicleEquivalent);
        double own = Check.Positive("LaneCapacity", conditions.LaneCapacity);
        QueueDischarge = Math.Min(cars, own) * HeavyVehicleFactor;
        Capacity = Math.Min(cars / (1 - CapacityDrop), own) * HeavyVehicleFactor;
    }

    /// <summary>The lanes without the work.</summary>
    public int TotalLanes { get; }

    /// <summary>The lanes left open.</summary>
    public int OpenLanes { get; }

    /// <summary>The lane closure severity index: total lanes over open lanes squared, at most 2.</summary>
    public double Severity { get; }

    /// <summary>Vehicles for each passenger car: 1/(1 + share·(equivalent − 1)).</summary>
    public double HeavyVehicleFactor { get; }

    /// <summary>Vehicles an hour a lane once a queue has formed.</summary>
    public double QueueDischarge { get; }

    /// <summary>Vehicles an hour a lane before breakdown.</summary>
    public double Capacity { get; }
}
