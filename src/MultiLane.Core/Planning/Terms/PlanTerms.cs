namespace MultiLane;

/// <summary>
/// The limits and prices of the search that a closure came from. No road file keeps them, so they last for the
/// session.
/// </summary>
internal sealed record PlanTerms(PlanningTerms Terms, double ShiftCost) : IClosureOrigin
{
    /// <summary>Null for a closure that was typed, or came from a file.</summary>
    public static PlanTerms? Of(LaneClosure closure) => closure.Origin as PlanTerms;

    /// <summary>
    /// The terms of a whole road. Of several searches the strictest limits hold, and the prices of the first.
    /// </summary>
    public static PlanningTerms Of(Road road)
    {
        var all = AllOf(road);
        if (all.Count == 0)
        {
            return new() { Conditions = new(HeavyVehicleShare: road.HeavyVehicleShare) };
        }

        return all[0] with
        {
            MaxQueueLength = all.Min(terms => terms.MaxQueueLength),
            MaxDelayMinutes = all.Min(terms => terms.MaxDelayMinutes),
            MaxQueueDuration = all.Min(terms => terms.MaxQueueDuration),
            MaxDiverted = all.Min(terms => terms.MaxDiverted),
        };
    }

    /// <summary>Whether the searches disagree about a limit or a price that was not given anew.</summary>
    public static bool Disagree(Road road, GivenTerms given) =>
        AllOf(road).Select(given.Over).Select(LimitsAndPrices).Distinct().Count() > 1;

    private static List<PlanningTerms> AllOf(Road road) =>
        [.. road.Closures.Select(Of).OfType<PlanTerms>().Select(plan => plan.Terms).Distinct()];

    private static PlanningTerms LimitsAndPrices(PlanningTerms terms) =>
        terms with
        {
            Capacity = null,
            QueueDischarge = null,
            Speed = null,
            IsBarrierGiven = false,
            NightHours = null,
            Conditions = new(HeavyVehicleShare: terms.Conditions.HeavyVehicleShare),
        };
}
