namespace MultiLane.PS;

/// <summary>A command that adds something to a stretch of road for a time, as typed or for each row of a work-zone feed.</summary>
public abstract class StretchCmdlet : RoadCmdlet
{
    private protected const string Typed = "Stretch",
        FromFeed = "WorkZone";

    private bool? takesPipedZones;
    private Road? edited;

    private protected StretchCmdlet() { }

    [Parameter(ParameterSetName = Typed)]
    public object? From { get; set; }

    [Parameter(ParameterSetName = Typed)]
    public object? To { get; set; }

    [Parameter(ParameterSetName = Typed)]
    public object? StartTime { get; set; }

    [Parameter(ParameterSetName = Typed)]
    public object? EndTime { get; set; }

    [Parameter(ParameterSetName = FromFeed, Mandatory = true, ValueFromPipeline = true)]
    [AllowEmptyCollection, AllowNull]
    public WorkZone[]? WorkZone { get; set; }

    protected override void BeginProcessing()
    {
        takesPipedZones = MyInvocation.ExpectingInput && Has(nameof(Road));
        edited = takesPipedZones == true ? Road : null;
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

        edited = takesPipedZones == true ? edited : Road;
        foreach (var zone in WorkZone ?? [])
        {
            if (zone.Placed)
            {
                TryItem(zone, () => edited = Add(edited!, zone));
            }
            else
            {
                WriteWarning(
                    $"Work zone {zone.Id} is left out, because {zone.Problem ?? "it has no place on the road; import it with -Road and -StartMilepost"}."
                );
            }
        }

        if (takesPipedZones == false)
        {
            WriteObject(edited);
        }
    }

    private protected override void End()
    {
        if (takesPipedZones == true)
        {
            WriteObject(edited);
        }
    }
}
