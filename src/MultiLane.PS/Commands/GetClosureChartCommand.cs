namespace MultiLane.PS;

/// <summary>Gives the most lanes that may be shut in each hour.</summary>
[Cmdlet(VerbsCommon.Get, "ClosureChart"), OutputType(typeof(ClosureChartRow))]
public sealed class GetClosureChartCommand : PlannerCmdlet
{
    /// <summary>The side of the road from which lanes are shut.</summary>
    [Parameter]
    public RoadSide Side { get; set; }

    /// <summary>Give one weekly chart, which keeps the limits on this share of each day of the week's days.</summary>
    [Parameter]
    public double Confidence { get; set; }

    /// <summary>Give the longest window of each night for each number of lanes, in place of the hours.</summary>
    [Parameter]
    public SwitchParameter Nightly { get; set; }

    /// <summary>The shortest time for which a number of lanes is offered.</summary>
    [Parameter]
    public object? MinDuration { get; set; }

    private protected override void Process()
    {
        var call = new PlannerCall(new(Road, Terms(), Options))
        {
            Side = Side,
            Confidence = Given(nameof(Confidence), Confidence),
            MinDuration = Units.Duration(nameof(MinDuration), MinDuration),
            IsNightly = Nightly,
        };
        var planner = new ChartPlanner(WithTypoWarnings(call), WorkFrom, WorkTo);
        WriteObject(planner.Run(Context), enumerateCollection: true);
    }
}
