namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Get, "WorkZoneCapacity"), OutputType(typeof(WorkZoneCapacity))]
public sealed class GetWorkZoneCapacityCommand : MultiLaneCmdlet
{
    private static readonly WorkZoneConditions Usual = new();

    [Parameter(Mandatory = true, Position = 0, ValueFromPipelineByPropertyName = true)]
    public int TotalLanes { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipelineByPropertyName = true)]
    public int OpenLanes { get; set; }

    [Parameter]
    public WorkZoneBarrier Barrier { get; set; }

    [Parameter]
    public AreaType Area { get; set; }

    [Parameter, Alias("Clearance")]
    public object LateralClearance { get; set; } = 0;

    [Parameter]
    public SwitchParameter Night { get; set; }

    [Parameter]
    public double HeavyVehicleShare { get; set; }

    [Parameter]
    public double HeavyVehicleEquivalent { get; set; } = Usual.HeavyVehicleEquivalent;

    [Parameter]
    public double LaneCapacity { get; set; } = Usual.LaneCapacity;

    private protected override void Process()
    {
        bool hasUnit = Arguments.Unwrap(LateralClearance) is string and [.., var last] && char.IsLetter(last);
        double feet =
            UnitSystem.Metric.Length(nameof(LateralClearance), LateralClearance)!.Value
            * (hasUnit ? 1000 / UnitScale.MetresPerFoot : 1);
        WriteObject(
            new WorkZoneCapacity(
                TotalLanes,
                OpenLanes,
                new(Barrier, Area, feet, Night, HeavyVehicleShare, HeavyVehicleEquivalent, LaneCapacity)
            )
        );
    }
}
