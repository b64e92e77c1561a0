namespace MultiLane.PS;

/// <summary>Adds an off-ramp that takes a share of the passing traffic.</summary>
[Cmdlet(VerbsCommon.Add, "OffRamp"), OutputType(typeof(Road))]
public sealed class AddOffRampCommand : RoadCmdlet
{
    /// <summary>Where it leaves.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object Position { get; set; } = 0;

    /// <summary>The part of the passing vehicles that leave, from 0 to 1.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public double Share { get; set; }

    private protected override void Process() =>
        WriteObject(Road.WithOffRamp(Units.Length(nameof(Position), Position)!.Value, Share));
}
