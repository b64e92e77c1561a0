namespace MultiLane.PS;

/// <summary>Ends lanes for good at a position.</summary>
[Cmdlet(VerbsCommon.Add, "LaneDrop"), OutputType(typeof(Road))]
public sealed class AddLaneDropCommand : RoadCmdlet
{
    /// <summary>The lanes that end.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public int[] Lane { get; set; } = [];

    /// <summary>Where they end.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public object Position { get; set; } = 0;

    /// <summary>Where they come back.</summary>
    [Parameter]
    public object? To { get; set; }

    private protected override void Process()
    {
        double from = Road.CheckInside(nameof(Position), Units.Length(nameof(Position), Position)!.Value);
        var (_, to) = Road.CheckStretch(from, Units.Length(nameof(To), To), nameof(Position));
        WriteObject(Road.WithoutLanes(Lane, from, to));
    }
}
