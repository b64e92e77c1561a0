namespace MultiLane.PS;

/// <summary>Adds a route that drivers take when the delay ahead exceeds its extra time, or the road is shut.</summary>
[Cmdlet(VerbsCommon.Add, "Detour"), OutputType(typeof(Road))]
public sealed class AddDetourCommand : RoadCmdlet
{
    /// <summary>Where it leaves the road.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object Position { get; set; } = 0;

    /// <summary>How much longer it takes than the free road.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public object ExtraTime { get; set; } = 0;

    /// <summary>The largest part of the passing vehicles that will take it by choice, from 0 to 1.</summary>
    [Parameter]
    public double MaxShare { get; set; } = Detour.DefaultMaxShare;

    /// <summary>The highest flow that it can take.</summary>
    [Parameter]
    public double Capacity { get; set; }

    /// <summary>How much longer it is than the road.</summary>
    [Parameter]
    public object? ExtraLength { get; set; }

    private protected override void Process()
    {
        var detour = new Detour
        {
            Position = Units.Length(nameof(Position), Position)!.Value,
            ExtraTime = Units.Duration(nameof(ExtraTime), ExtraTime)!.Value,
            MaxShare = MaxShare,
            Capacity = Given(nameof(Capacity), Capacity),
            ExtraLength = Units.Length(nameof(ExtraLength), ExtraLength) ?? 0,
        };
        WriteObject(Road.WithDetour(detour));
    }
}
