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

    private protected override void Process()
    {
        var planner = new ChartPlanner(
            new(Road, Terms(), Options),
            WorkFrom,
            WorkTo,
            Side,
            Given(nameof(Confidence), Confidence)
        );
        var chart = planner.Run(Context);
        WriteObject(Nightly ? NightWindows.Of(chart, planner.WithLanes) : chart, enumerateCollection: true);
    }
}
