namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Get, "RoadScenario"), OutputType(typeof(Road))]
public sealed class GetRoadScenarioCommand : MultiLaneCmdlet
{
    [Parameter(Position = 0, ValueFromPipeline = true), SupportsWildcards, ArgumentCompleter(typeof(ScenarioCompleter))]
    public string[] Name { get; set; } = ["*"];

    private protected override void Process()
    {
        foreach (string pattern in Name)
        {
            var wildcard = new WildcardPattern(
                pattern.Replace("[", "`[", StringComparison.Ordinal),
                WildcardOptions.IgnoreCase
            );
            WriteObject(
                Scenarios.Names.Where(wildcard.IsMatch).DefaultIfEmpty(pattern).Select(Scenarios.Get).ToList(),
                enumerateCollection: true
            );
        }
    }
}
