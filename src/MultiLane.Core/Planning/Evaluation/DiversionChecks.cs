namespace MultiLane;

/// <summary>Finds the verdicts that rest on what drivers do at a detour.</summary>
internal static class DiversionChecks
{
    public static IEnumerable<Warning?> Of(Road road, PlanningTerms terms, List<Impact> impacts) =>
        [
            OfUncappedDetour(road, terms, impacts),
            impacts
                .Where(impact => impact.UnusedDetour is not null)
                .MaxBy(impact => impact.Judged.MaxQueueLength)
                ?.UnusedDetour,
        ];

    /// <summary>Null unless the limits hold because a detour takes whoever comes.</summary>
    public static Warning? OfUncappedDetour(Road road, PlanningTerms terms, IEnumerable<Impact> impacts)
    {
        if (terms is not { HasLimit: true, MaxDiverted: null })
        {
            return null;
        }

        var uncapped = road.Detours.Where(detour => detour.Capacity is null).MinBy(detour => detour.ExtraTime);
        double flow = impacts
            .Where(impact => terms.Accepts(impact))
            .Select(impact => impact.DivertedFlow)
            .DefaultIfEmpty()
            .Max();
        return uncapped is not null && flow > 0
            ? PlanWarnings.DetourWithoutCapacity(road.Where(uncapped.Position), Figure.Flow(flow, road.Units))
            : null;
    }
}
