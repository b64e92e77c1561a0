namespace MultiLane.PS;

[Cmdlet(VerbsData.Import, "WorkZone", DefaultParameterSetName = InputFiles.ByPath), OutputType(typeof(WorkZone))]
public sealed class ImportWorkZoneCommand : FileCmdlet
{
    [Parameter]
    public string? RoadName { get; set; }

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

    [Parameter]
    public Road? Road { get; set; }

    [Parameter]
    public double StartMilepost { get; set; }

    [Parameter]
    public PositionDirection MilepostDirection { get; set; }

    [Parameter, ArgumentCompleter(typeof(TimeZoneCompleter))]
    public string? TimeZone { get; set; }

    private protected override void Read(string path)
    {
        if (Road is not null != Has(nameof(StartMilepost)))
        {
            throw InputException.Of(
                "MilepostNeeded",
                $"-Road and -StartMilepost, the milepost at which that road starts, go together. Give both to place the events, or neither to list them."
            );
        }

        var placement = Road is null
            ? null
            : new WorkZonePlacement(Road, Check.Finite(nameof(StartMilepost), StartMilepost), MilepostDirection);
        WriteObject(
            WorkZoneImport.Read(path, RoadName, Direction, placement, RoadClock.FindZone(TimeZone), WriteWarning),
            enumerateCollection: true
        );
    }
}
