namespace MultiLane.PS;

/// <summary>Gets the roads of the paper's experiments.</summary>
[Cmdlet(VerbsCommon.Get, "RoadScenario"), OutputType(typeof(Road))]
public sealed class GetRoadScenarioCommand : MultiLaneCmdlet
{
    /// <summary>The scenarios.</summary>
    [
        Parameter(Position = 0, ValueFromPipeline = true),
        SupportsWildcards,
        ValidateNotNull,
        ArgumentCompleter(typeof(ScenarioCompleter))
    ]
    public string[] Name { get; set; } = ["*"];

    private protected override void Process()
    {
        foreach (string pattern in Name)
        {
            var wildcard = new WildcardPattern(
                pattern.Replace("[", "`[", StringComparison.Ordinal),
                WildcardOptions.IgnoreCase
            );

            // A pattern that matches nothing stands for itself, so that the error names it.
            var names = Scenarios.Names.Where(wildcard.IsMatch).DefaultIfEmpty(pattern);
            WriteObject(names.Select(Scenarios.Get).ToList(), enumerateCollection: true);
        }
    }
}
