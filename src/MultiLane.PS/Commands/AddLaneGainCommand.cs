namespace MultiLane.PS;

/// <summary>Makes lanes begin at a position.</summary>
[Cmdlet(VerbsCommon.Add, "LaneGain"), OutputType(typeof(Road))]
public sealed class AddLaneGainCommand : RoadCmdlet
{
    /// <summary>The lanes that begin.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public int[] Lane { get; set; } = [];

    /// <summary>Where they begin.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public object Position { get; set; } = 0;

    private protected override void Process()
    {
        double position = Road.CheckInside(nameof(Position), Units.Length(nameof(Position), Position)!.Value);
        WriteObject(Road.WithoutLanes(Lane, Road.Start, position));
    }
}
