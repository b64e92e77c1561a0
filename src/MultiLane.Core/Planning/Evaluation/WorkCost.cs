namespace MultiLane;

/// <summary>
/// The cost of the cars' and the trucks' delay on the road, and of the extra time and distance of detours.
/// </summary>
internal readonly record struct WorkCost(double Cars, double Trucks, double DetourTime, double DetourDistance)
{
    public double Total => Cars + Trucks + DetourTime + DetourDistance;

    /// <summary>Trucks bear their share of the delay on the road, and of the detours.</summary>
    public static WorkCost Of(Impact impact, PlanningTerms terms, UnitSystem units)
    {
        double trucks = terms.Conditions.HeavyVehicleShare;
        double forCars = (1 - trucks) * terms.ValueOfTime;
        double forTrucks = trucks * (terms.TruckValueOfTime ?? terms.ValueOfTime);
        double forDistance =
            (1 - trucks) * terms.OperatingCost + trucks * (terms.TruckOperatingCost ?? terms.OperatingCost);
        double detourHours = impact.Diverted.Time / units.Hour;
        double roadHours = Math.Max(impact.DelayHours - detourHours, 0);
        return new(
            roadHours * forCars,
            roadHours * forTrucks,
            detourHours * (forCars + forTrucks),
            impact.Diverted.Distance * forDistance
        );
    }
}
