namespace MultiLane.PS;

[Cmdlet(VerbsLifecycle.Assert, "EquilibriumClass"), OutputType(typeof(PSObject))]
public sealed class AssertEquilibriumClassCommand : AssertionCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public EquilibriumClass[] Class { get; set; } = [];

    [Parameter]
    public double Tolerance { get; set; }

    /// <summary>Of a run that was sampled many times, the last state counts.</summary>
    private protected override IEnumerable<string> Failures(IReadOnlyList<PSObject> items)
    {
        var states = new List<EquilibriumRow>();
        var input = new EquilibriumInput(null, Given(nameof(Tolerance), Tolerance), null, Keep);
        foreach (var item in items)
        {
            if (item.As<EquilibriumRow>("Class", "Density1", "Density2") is { } classified)
            {
                Keep(classified);
            }
            else
            {
                input.Add(item);
            }
        }

        input.Finish();
        return states
            .Where(state => !Class.Contains(state.Class))
            .Select(state =>
                FormattableString
                    .Invariant(
                        $"Expected class {string.Join(" or ", Class)} in lanes {state.Lane1} and {state.Lane2}{(state.Time is { } time ? $" at time {TimeText.Elapsed(state.Units, time)}" : "")}, but the state ({state.Density1:G6}, {state.Density2:G6}) has class {state.Class} and tends to {state.LimitClass}. {state.Note}"
                    )
                    .TrimEnd()
            );

        void Keep(EquilibriumRow state)
        {
            states.RemoveAll(earlier =>
                ReferenceEquals(earlier.Road, state.Road) && earlier.Lane1 == state.Lane1 && earlier.Time < state.Time
            );
            states.Add(state);
        }
    }
}
