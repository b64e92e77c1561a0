namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Add, "LaneDrop"), OutputType(typeof(Road))]
public sealed class AddLaneDropCommand : RoadCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public int[] Lane { get; set; } = [];

    [Parameter(Mandatory = true, Position = 1)]
    public object Position { get; set; } = 0;

    [Parameter]
    public object? To { get; set; }

    private protected override void Process() =>
        WriteObject(
            Road.WithoutLanes(
                Lane,
                Road.CheckInside(nameof(Position), Units.Length(nameof(Position), Position)!.Value),
                Units.Length(nameof(To), To) ?? Road.End
            )
        );
}
