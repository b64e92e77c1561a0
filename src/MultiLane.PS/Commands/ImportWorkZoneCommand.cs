namespace MultiLane.PS;

/// <summary>Reads a Work Zone Data Exchange (WZDx) 4.x or CWZ 1.x feed, and places its events on a road.</summary>
[Cmdlet(VerbsData.Import, "WorkZone", DefaultParameterSetName = InputFiles.ByPath), OutputType(typeof(WorkZone))]
public sealed class ImportWorkZoneCommand : FileCmdlet
{
    private readonly List<(string Path, WorkZone Event)> events = [];

    /// <summary>Keep the events of this road, such as I-70.</summary>
    [Parameter]
    public string? RoadName { get; set; }

    /// <summary>Keep the events in this direction.</summary>
    [
        Parameter,
        ValidateSet(
            "Northbound",
            "Eastbound",
            "Southbound",
            "Westbound",
            "Inner-Loop",
            "Outer-Loop",
            "Undefined",
            "Unknown"
        )
    ]
    public string? Direction { get; set; }

    /// <summary>The road to place them on.</summary>
    [Parameter]
    public Road? Road { get; set; }

    /// <summary>The milepost at which that road starts.</summary>
    [Parameter]
    public double StartMilepost { get; set; }

    /// <summary>Whether mileposts rise or fall in the direction of travel.</summary>
    [Parameter]
    public PositionDirection MilepostDirection { get; set; }

    /// <summary>The zone of the road's clock; a feed's times are UTC.</summary>
    [Parameter, ArgumentCompleter(typeof(TimeZoneCompleter)), ObjectAsName(typeof(TimeZoneInfo), "Id")]
    public string? TimeZone { get; set; }

    /// <summary>Reads all the files of a pipeline item first, so that a warning can give their total.</summary>
    private protected override void Process()
    {
        events.Clear();
        base.Process();
        if (Road is not null)
        {
            WorkZoneImport.WarnOfProblems(events, Context.Warn);
        }

        foreach (var (_, zone) in events)
        {
            WriteObject(ShownRow.InUnits(zone, Road?.Units ?? UnitSystem.Metric));
        }
    }

    private protected override void Read(string path)
    {
        var zones = WorkZoneImport.Read(
            path,
            RoadName,
            Direction,
            Placement(),
            RoadClock.FindZone(TimeZone),
            Context.Warn
        );
        events.AddRange(zones.Select(zone => (path, zone)));
    }

    private WorkZonePlacement? Placement()
    {
        double? start = Has(nameof(StartMilepost)) ? Check.Finite(nameof(StartMilepost), StartMilepost) : null;
        if (Road is not null)
        {
            return WorkZonePlacement.On(Road, start, Given(nameof(MilepostDirection), MilepostDirection));
        }

        if (start is not null)
        {
            throw InputException.Of(
                "MilepostNeeded",
                $"-StartMilepost is {start}, the milepost at which a road starts, but -Road is missing. "
                    + $"Give both to place the events, or neither to list them."
            );
        }

        return null;
    }
}
