namespace MultiLane;

/// <summary>Work between two times.</summary>
internal sealed record Shift(Work Work, double Start, double End);

/// <summary>
/// What work does to a road: the totals that it adds, and the worst figures from its start until it is felt no more.
/// </summary>
internal sealed record Impact(SummaryRow Worst, double DelayHours, DetourUse Diverted, bool Cleared, double FeltUntil)
{
    public bool Keeps(PlanningTerms terms) => Cleared && terms.AreKeptBy(Worst);

    /// <summary>The sums and the worst figures of some that follow each other.</summary>
    public static Impact Together(List<Impact> impacts)
    {
        var all = impacts.ConvertAll(impact => impact.Worst);
        var worst = all.MaxBy(row => row.MaxQueueLength)! with
        {
            MaxDelayMinutes = all.Max(row => row.MaxDelayMinutes),
            MaxQueueReach = all.Max(row => row.MaxQueueReach),
            MaxTotalQueueLength = all.Max(row => row.MaxTotalQueueLength),
            MaxRampQueueLength = all.Max(row => row.MaxRampQueueLength),
            MaxRampWaitMinutes = all.Max(row => row.MaxRampWaitMinutes),
            MaxQueueDuration = all.Max(row => row.MaxQueueDuration),
            QueueReachedEntry = all.Exists(row => row.QueueReachedEntry),
        };
        var diverted = new DetourUse(
            impacts.Sum(impact => impact.Diverted.Vehicles),
            impacts.Sum(impact => impact.Diverted.Time),
            impacts.Sum(impact => impact.Diverted.Distance)
        );
        bool cleared = impacts.TrueForAll(impact => impact.Cleared);
        return new(worst, impacts.Sum(impact => impact.DelayHours), diverted, cleared, impacts[^1].FeltUntil);
    }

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
