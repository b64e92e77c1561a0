namespace MultiLane.PS;

/// <summary>A command that takes a road from the pipeline.</summary>
public abstract class RoadCmdlet : MultiLaneCmdlet
{
    private protected RoadCmdlet() { }

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Road Road { get; set; } = null!;

    private protected UnitSystem Units => Road.Units;

    /// <summary>A constant flow, or rows: those of Import-TrafficDemand, or any with a time and a count.</summary>
    private protected DemandProfile Profile(double flow, PSObject[]? rows)
    {
        if (rows is null)
        {
            return DemandProfile.Constant(flow);
        }

        var typed = rows.Select(row => row.AsDemandRow()).OfType<DemandRow>().ToList();
        var options = new DemandOptions(new()) { IsProfile = true };
        return DemandRows.ToProfile(
            typed.Count == rows.Length
                ? typed
                : DemandSeries.Build(
                    [new(PipelineRows.ToTable(rows, options.Table), options, Context)],
                    options,
                    Context
                )
        );
    }
}
