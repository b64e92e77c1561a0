namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Add, "OnRamp", DefaultParameterSetName = nameof(Flow)), OutputType(typeof(Road))]
public sealed class AddOnRampCommand : RoadCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public object Position { get; set; } = 0;

    [Parameter(ParameterSetName = nameof(Flow), Mandatory = true, Position = 1)]
    public double Flow { get; set; }

    [Parameter(ParameterSetName = nameof(Demand), Mandatory = true)]
    public PSObject[]? Demand { get; set; }

    [Parameter]
    public double MeteringRate { get; set; }

    private protected override void Process() =>
        WriteObject(
            Road.WithOnRamp(
                Units.Length(nameof(Position), Position)!.Value,
                Profile(Flow, Demand),
                Given(nameof(MeteringRate), MeteringRate)
            )
        );
}
