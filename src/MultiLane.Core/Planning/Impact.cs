namespace MultiLane;

/// <summary>Work between two times.</summary>
internal sealed record Shift(Work Work, double Start, double End);

/// <summary>
/// What work does to a road: the totals that it adds, and the worst figures from its start until it is felt no more.
/// </summary>
internal sealed record Impact(SummaryRow Worst, double DelayHours, DetourUse Diverted, bool Cleared, double FeltUntil)
{
    public bool Keeps(PlanningTerms terms) => Cleared && terms.AreKeptBy(Worst);

    /// <summary>What this adds to the impact of the shifts before its last.</summary>
    public Impact Beyond(Impact earlier) =>
        this with
        {
            DelayHours = DelayHours - earlier.DelayHours,
            Diverted = Diverted - earlier.Diverted,
        };
}

/// <summary>The delay of cars and of trucks on the road, and the extra time and distance of all who divert.</summary>
internal readonly record struct WorkCost(double Cars, double Trucks, double DetourTime, double DetourDistance)
{
    public double Total => Cars + Trucks + DetourTime + DetourDistance;
}
