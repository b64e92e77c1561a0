namespace MultiLane.PS;

/// <summary>
/// A command that adds something to a stretch of road for a time, as typed or for each row of a work-zone feed.
/// </summary>
public abstract class StretchCmdlet : RoadCmdlet
{
    private protected const string Typed = "Stretch";
    private protected const string FromFeed = "WorkZone";

    /// <summary>The road was given and the zones come down the pipeline, so one road gathers them all.</summary>
    private bool takesPipedZones;
    private Road? edited;

    private protected StretchCmdlet() { }

    /// <summary>Where the stretch begins.</summary>
    [Parameter(ParameterSetName = Typed)]
    public object? From { get; set; }

    /// <summary>Where the stretch ends.</summary>
    [Parameter(ParameterSetName = Typed)]
    public object? To { get; set; }

    /// <summary>When the closure or limit begins.</summary>
    [Parameter(ParameterSetName = Typed)]
    public object? StartTime { get; set; }

    /// <summary>When the closure or limit ends.</summary>
    [Parameter(ParameterSetName = Typed)]
    public object? EndTime { get; set; }

    /// <summary>Placed rows of Import-WorkZone, in place of a stretch.</summary>
    [Parameter(ParameterSetName = FromFeed, Mandatory = true, ValueFromPipeline = true)]
    [AllowEmptyCollection, AllowNull]
    public WorkZone[]? WorkZone { get; set; }

    /// <summary>Notes whether the pipeline brings roads or work zones.</summary>
    protected override void BeginProcessing()
    {
        takesPipedZones = MyInvocation.ExpectingInput && Has(nameof(Road));
        edited = takesPipedZones ? Road : null;
    }

    private protected abstract Road AddTyped();

    private protected abstract Road Add(Road road, WorkZone zone);

    private protected StretchOptions Stretch(int[]? lanes) =>
        new(
            lanes,
            Units.Length(nameof(From), From),
            Units.Length(nameof(To), To),
            Units.Moment(nameof(StartTime), StartTime),
            Units.Moment(nameof(EndTime), EndTime)
        );

    private protected override void Process()
    {
        if (ParameterSetName == Typed)
        {
            WriteObject(AddTyped());
            return;
        }

        if (!takesPipedZones)
        {
            edited = Road;
        }

        foreach (var zone in WorkZone ?? [])
        {
            if (zone.Placed)
            {
                TryItem(zone, () => edited = Add(edited!, zone));
            }
            else
            {
                string reason = zone.Problem ?? "it has no place on the road; import it with -Road and -StartMilepost";
                WriteWarning($"Work zone {zone.Id} is left out, because {reason}.");
            }
        }

        if (!takesPipedZones)
        {
            WriteObject(edited);
        }
    }

    private protected override void End()
    {
        if (takesPipedZones)
        {
            WriteObject(edited);
        }
    }
}
