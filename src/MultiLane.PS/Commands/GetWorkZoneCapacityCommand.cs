namespace MultiLane.PS;

/// <summary>Estimates what each open lane of a work zone carries, by the Highway Capacity Manual.</summary>
[Cmdlet(VerbsCommon.Get, "WorkZoneCapacity"), OutputType(typeof(WorkZoneCapacity))]
public sealed class GetWorkZoneCapacityCommand : MultiLaneCmdlet
{
    private static readonly WorkZoneConditions Usual = new();

    /// <summary>The lanes without the work.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true)]
    public int TotalLanes { get; set; }

    /// <summary>The lanes left open.</summary>
    [Parameter(Mandatory = true, Position = 1, ValueFromPipelineByPropertyName = true)]
    public int OpenLanes { get; set; }

    /// <summary>What separates the work from the traffic.</summary>
    [Parameter]
    public WorkZoneBarrier Barrier { get; set; }

    /// <summary>Whether the road is urban or rural.</summary>
    [Parameter]
    public AreaType Area { get; set; }

    /// <summary>From the lane's edge to the barrier, at most 12 ft.</summary>
    [Parameter, Alias("Clearance"), ValidateNotNull]
    public object LateralClearance { get; set; } = 0;

    /// <summary>The work is at night.</summary>
    [Parameter]
    public SwitchParameter Night { get; set; }

    /// <summary>Trucks and buses, from 0 to 1.</summary>
    [Parameter]
    public double HeavyVehicleShare { get; set; }

    /// <summary>The cars that a heavy vehicle counts for: 2 on level ground, 3 on rolling.</summary>
    [Parameter]
    public double HeavyVehicleEquivalent { get; set; } = Usual.HeavyVehicleEquivalent;

    /// <summary>The lane's own capacity, which neither figure exceeds.</summary>
    [Parameter]
    public double LaneCapacity { get; set; } = Usual.LaneCapacity;

    private protected override void Process()
    {
        var conditions = new WorkZoneConditions(
            Barrier,
            Area,
            ClearanceInFeet(),
            Night,
            HeavyVehicleShare,
            HeavyVehicleEquivalent,
            LaneCapacity
        );
        WriteObject(new WorkZoneCapacity(TotalLanes, OpenLanes, conditions));
    }

    /// <summary>A bare number is in feet already; one with a unit is read into kilometres first.</summary>
    private double ClearanceInFeet()
    {
        bool hasUnit = Arguments.Unwrap(LateralClearance) is string and [.., var last] && char.IsLetter(last);
        double length = UnitSystem.Metric.Length(nameof(LateralClearance), LateralClearance)!.Value;
        return hasUnit ? length * (UnitSystem.Metric.Metres / UnitScale.MetresPerFoot) : length;
    }
}
