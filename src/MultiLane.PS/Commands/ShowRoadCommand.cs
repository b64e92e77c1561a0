namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Show, "Road"), OutputType(typeof(string))]
public sealed class ShowRoadCommand : MultiLaneCmdlet
{
    private const int UsualWidth = 80,
        WidestByDefault = 160;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true), Alias("Road")]
    public PSObject InputObject { get; set; } = null!;

    [Parameter]
    public object? Time { get; set; }

    [Parameter]
    public int Width { get; set; }

    private bool InColour =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && !Console.IsOutputRedirected
        && Host.UI.SupportsVirtualTerminal
        && MyInvocation.PipelinePosition == MyInvocation.PipelineLength
        && $"{PSObject.AsPSObject(GetVariableValue("PSStyle") ?? "").Properties["OutputRendering"]?.Value}"
            != "PlainText";

    private protected override void Process()
    {
        var result = InputObject.BaseObject as SimulationResult;
        var road = result?.Road
            ?? RoadConverter.Revive(InputObject)
            ?? throw PipelineRows.Unexpected(InputObject, "a road, or a Result (-Output Result)");
        double? time = road.Units.Moment(nameof(Time), Time)?.On(road.Clock, nameof(Time));
        var frame = result is null
            ? RoadSketch.AtStart(road) with
            {
                Time = time ?? 0,
            }
            : result.Field.Nearest(
                Check.Between(
                    nameof(Time),
                    time ?? (road.Units.IsReal ? result.Summary.MaxQueueTime : null) ?? result.Summary.Duration,
                    0,
                    result.Summary.Duration
                )
            );
        int width = Given(nameof(Width), Width)
            ?? (
                !Console.IsOutputRedirected && Host.UI.RawUI?.WindowSize.Width is > 40 and var window
                    ? Math.Min(window - 1, WidestByDefault)
                    : UsualWidth
            );
        WriteObject(new RoadSketch(road, frame, width, InColour).Lines(), enumerateCollection: true);
    }
}
