namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Add, "SpeedLimit", DefaultParameterSetName = Typed), OutputType(typeof(Road))]
public sealed class AddSpeedLimitCommand : StretchCmdlet
{
    [Parameter(ParameterSetName = Typed, Mandatory = true, Position = 0)]
    public object Speed { get; set; } = 0;

    [Parameter(ParameterSetName = Typed)]
    public int[]? Lane { get; set; }

    private protected override Road AddTyped() =>
        Road.WithSpeedLimit(Stretch(Lane), Units.Speed(nameof(Speed), Speed)!.Value);

    private protected override Road Add(Road road, WorkZone zone) =>
        zone.Speed is { } speed ? road.WithSpeedLimit(zone.Stretch(road, null), speed) : road;
}
