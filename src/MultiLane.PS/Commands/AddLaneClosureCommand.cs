namespace MultiLane.PS;

/// <summary>Closes lanes on a stretch, for good or for a time.</summary>
[Cmdlet(VerbsCommon.Add, "LaneClosure", DefaultParameterSetName = Typed), OutputType(typeof(Road))]
public sealed class AddLaneClosureCommand : StretchCmdlet
{
    /// <summary>The lanes to close.</summary>
    [Parameter(ParameterSetName = Typed, Mandatory = true, Position = 0)]
    public int[] Lane { get; set; } = [];

    /// <summary>The capacity of each lane left open beside the closure.</summary>
    [Parameter]
    public double Capacity { get; set; }

    private protected override Road AddTyped() => Road.WithClosure(Stretch(Lane), Given(nameof(Capacity), Capacity));

    private protected override Road Add(Road road, WorkZone zone)
    {
        if (zone.Problem is not null)
        {
            WriteWarning($"Work zone {zone.Id} closes no lane, because {zone.Problem}.");
        }

        return zone.Lane.Count == 0
            ? road
            : road.WithClosure(zone.Stretch(road, zone.Lane), Given(nameof(Capacity), Capacity));
    }
}
