namespace MultiLane;

/// <summary>A shift of a schedule, and what it adds to the shifts before it.</summary>
internal sealed record PlacedShift(ShiftOption Option, Impact Impact);

/// <summary>
/// Looks for a schedule that is cheaper than a known one because a shift starts while the last one's queue still
/// stands. Such shifts cost at least what they do apart, so the table of those prices is a lower bound, and the first
/// whole schedule that a best-first search (A*) comes to is the cheapest.
/// </summary>
internal sealed class ShiftSearch(
    List<ShiftOption>[] options,
    ShiftTable bound,
    int gapSteps,
    UnitSystem units,
    Func<IReadOnlyList<ShiftOption>, ShiftOption?> together
)
{
    private const int MostRuns = 5000;

    private readonly PriorityQueue<Partial, double> open = new();
    private readonly HashSet<(int Step, int Work)> seenCalm = [];
    private int runs;

    /// <summary>False if the search was given up, so that a cheaper schedule may exist.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>Null if there is none cheaper than the cost.</summary>
    public List<PlacedShift>? CheaperThan(double cost)
    {
        Offer(new(0, bound.AllWork, 0, [], [], null), cost);
        while (open.TryDequeue(out var partial, out _))
        {
            if (partial.WorkLeft == 0)
            {
                return partial.Shifts;
            }

            if (runs > MostRuns)
            {
                IsComplete = false;
                return null;
            }

            if (partial.Group?.CalmStep > partial.Step)
            {
                Expand(partial, cost);
            }
            else if (seenCalm.Add((partial.Step, partial.WorkLeft)))
            {
                Expand(partial with { Members = [], Group = null }, cost);
            }
        }

        return null;
    }

    private void Expand(Partial partial, double ceiling)
    {
        Offer(partial with { Step = partial.Step + 1 }, ceiling);
        foreach (var option in options[partial.Step])
        {
            int left = bound.WorkLeftAfter(option, partial.WorkLeft);
            int next = option.End + gapSteps;
            bool mayPay = partial.Cost + option.Cost + bound.CostOf(next, left) < ceiling;
            List<ShiftOption> members = [.. partial.Members, option];
            if (mayPay && Price(members) is { } group)
            {
                var added = partial.Group is null ? group.Impact : group.Impact.Beyond(partial.Group.Impact, units);
                double cost = partial.Cost + group.Cost - (partial.Group?.Cost ?? 0);
                Offer(new(next, left, cost, [.. partial.Shifts, new(option, added)], members, group), ceiling);
            }
        }
    }

    private ShiftOption? Price(List<ShiftOption> members)
    {
        if (members.Count == 1)
        {
            return members[0];
        }

        runs++;
        return together(members);
    }

    private void Offer(Partial partial, double ceiling)
    {
        double least = partial.Cost + bound.CostOf(partial.Step, partial.WorkLeft);
        if (least < ceiling)
        {
            open.Enqueue(partial, least);
        }
    }

    /// <summary>
    /// The members are the last shifts, whose queues run into each other, and the group is their price together.
    /// </summary>
    private sealed record Partial(
        int Step,
        int WorkLeft,
        double Cost,
        List<PlacedShift> Shifts,
        List<ShiftOption> Members,
        ShiftOption? Group
    );
}
