namespace MultiLane;

/// <summary>
/// The vehicles that have diverted so far, and their total extra time and distance, in the solvers' units.
/// </summary>
internal readonly record struct DetourUse(double Vehicles, double Time, double Distance)
{
    public static DetourUse operator -(DetourUse a, DetourUse b) =>
        new(a.Vehicles - b.Vehicles, a.Time - b.Time, a.Distance - b.Distance);

    public static DetourUse Of(Ledger ledger, Road road)
    {
        var use = default(DetourUse);
        for (int i = 0; i < ledger.Detours.Length; i++)
        {
            double vehicles = ledger.Detours[i].Diverted;
            var detour = road.Detours[i];
            use = new(
                use.Vehicles + vehicles,
                use.Time + vehicles * detour.ExtraTime,
                use.Distance + vehicles * detour.ExtraLength
            );
        }

        return use;
    }
}
