namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Set, "RoadDensity"), OutputType(typeof(Road))]
public sealed class SetRoadDensityCommand : RoadCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public object Density { get; set; } = 0;

    [Parameter]
    public int[]? Lane { get; set; }

    [Parameter]
    public object? From { get; set; }

    [Parameter]
    public object? To { get; set; }

    [Parameter]
    public int SampleCount { get; set; } = Scenarios.FunctionSamples;

    private protected override void Process()
    {
        var (from, to) = Road.CheckStretch(Units.Length(nameof(From), From), Units.Length(nameof(To), To));
        WriteObject(
            Road.WithDensity(
                Lane,
                Arguments.Unwrap(Density) switch
                {
                    ScriptBlock script => Scenarios.Sample(
                        from,
                        to,
                        Arguments.Function(nameof(Density), script, Context.Cancellation),
                        Check.Between(nameof(SampleCount), SampleCount, 1, 100_000_000)
                    ),
                    double[] samples => new(from, to, [.. samples], Smooth: false),
                    _ => new(
                        from,
                        to,
                        [.. Arguments.Items(Density).Select(item => Arguments.Number(nameof(Density), item))],
                        Smooth: false
                    ),
                }
            )
        );
    }
}
