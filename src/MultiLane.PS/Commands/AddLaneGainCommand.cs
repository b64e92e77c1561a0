namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Add, "LaneGain"), OutputType(typeof(Road))]
public sealed class AddLaneGainCommand : RoadCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public int[] Lane { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1)]
    public object Position { get; set; } = 0;

    private protected override void Process() =>
        WriteObject(
            Road.WithoutLanes(
                Lane,
                Road.Start,
                Road.CheckInside(nameof(Position), Units.Length(nameof(Position), Position)!.Value)
            )
        );
}
