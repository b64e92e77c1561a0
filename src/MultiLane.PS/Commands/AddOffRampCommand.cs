namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Add, "OffRamp"), OutputType(typeof(Road))]
public sealed class AddOffRampCommand : RoadCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public object Position { get; set; } = 0;

    [Parameter(Mandatory = true, Position = 1)]
    public double Share { get; set; }

    private protected override void Process() =>
        WriteObject(Road.WithOffRamp(Units.Length(nameof(Position), Position)!.Value, Share));
}
