namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Set, "RoadDemand", DefaultParameterSetName = nameof(Flow)), OutputType(typeof(Road))]
public sealed class SetRoadDemandCommand : RoadCmdlet
{
    [Parameter(ParameterSetName = nameof(Flow), Mandatory = true, Position = 0)]
    public double Flow { get; set; }

    [Parameter(ParameterSetName = nameof(Demand), Mandatory = true)]
    public PSObject[]? Demand { get; set; }

    [Parameter]
    public double[]? LaneShare { get; set; }

    private protected override void Process() => WriteObject(Road.WithDemand(Profile(Flow, Demand), LaneShare));
}
