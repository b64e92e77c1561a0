namespace MultiLane;

/// <summary>Checks that each pair of lanes ends in one of the wanted classes.</summary>
internal sealed class EquilibriumAssertion(IReadOnlyList<EquilibriumClass> wanted)
{
    private readonly List<EquilibriumRow> states = [];

    /// <summary>Adds a state. Of a run that was sampled many times, the last state counts.</summary>
    public void Add(EquilibriumRow state)
    {
        states.RemoveAll(earlier => IsSamePair(earlier, state) && earlier.Time < state.Time);
        states.Add(state);
    }

    public IEnumerable<string> Failures() => states.Where(state => !wanted.Contains(state.Class)).Select(Describe);

    private static bool IsSamePair(EquilibriumRow one, EquilibriumRow other) =>
        ReferenceEquals(one.Road, other.Road) && one.Lane1 == other.Lane1;

    private string Describe(EquilibriumRow state)
    {
        string when = state.Time is { } time ? $" at time {TimeText.Elapsed(state.Units, time)}" : "";
        string message = Invariant.Text(
            $"Expected class {string.Join(" or ", wanted)} in lanes {state.Lane1} and {state.Lane2}{when}, "
                + $"but the state ({state.Density1:G6}, {state.Density2:G6}) has class {state.Class} and tends to "
                + $"{state.LimitClass}. {state.Note}"
        );
        return message.TrimEnd();
    }
}
