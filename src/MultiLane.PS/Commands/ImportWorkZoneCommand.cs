namespace MultiLane.PS;

/// <summary>Reads a Work Zone Data Exchange (WZDx) 4.x or CWZ 1.x feed, and places its events on a road.</summary>
[Cmdlet(VerbsData.Import, "WorkZone", DefaultParameterSetName = InputFiles.ByPath), OutputType(typeof(WorkZone))]
public sealed class ImportWorkZoneCommand : FileCmdlet
{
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
        foreach (var zone in zones)
        {
            WriteObject(ShownRow.InUnits(zone, Road?.Units ?? UnitSystem.Metric));
        }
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
