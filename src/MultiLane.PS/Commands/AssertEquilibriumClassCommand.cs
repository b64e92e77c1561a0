namespace MultiLane.PS;

/// <summary>Fails unless a state is in one of the given equilibrium classes.</summary>
[Cmdlet(VerbsLifecycle.Assert, "EquilibriumClass"), OutputType(typeof(PSObject))]
public sealed class AssertEquilibriumClassCommand : AssertionCmdlet
{
    /// <summary>The classes that pass.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public EquilibriumClass[] Class { get; set; } = [];

    /// <summary>How far the state may be from a steady one.</summary>
    [Parameter]
    public double Tolerance { get; set; }

    private protected override IEnumerable<string> Failures(IReadOnlyList<PSObject> items)
    {
        var assertion = new EquilibriumAssertion(Class);
        var input = new EquilibriumInput(
            givenRoad: null,
            Given(nameof(Tolerance), Tolerance),
            perturbation: null,
            assertion.Add
        );
        var text = new PipedText(items);
        foreach (var item in items)
        {
            if (item.As<EquilibriumRow>(text, "Class", "Density1", "Density2") is { } classified)
            {
                assertion.Add(classified);
            }
            else
            {
                input.Add(item, text);
            }
        }

        input.Finish();
        return assertion.Failures();
    }
}
