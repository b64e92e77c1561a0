namespace MultiLane.PS;

/// <summary>Reads lane-by-lane measurements into the rows of -Output Detector.</summary>
[
    Cmdlet(VerbsData.Import, "DetectorData", DefaultParameterSetName = InputFiles.ByPath),
    OutputType(typeof(DetectorRow))
]
public sealed class ImportDetectorDataCommand : TableCmdlet
{
    /// <summary>The units of the data and of the rows.</summary>
    [Parameter]
    public UnitSystem Units { get; set; }

    /// <summary>Which lane the file calls its first.</summary>
    [Parameter]
    public LaneOrder LaneOrder { get; set; }

    /// <summary>Whether positions rise or fall in the direction of travel.</summary>
    [Parameter]
    public PositionDirection Direction { get; set; }

    /// <summary>A table of stations and positions, or SUMO's loop definitions.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? StationPath { get; set; }

    /// <summary>The length of a vehicle plus that of the loop, which turns occupancy into density.</summary>
    [Parameter]
    public object? EffectiveVehicleLength { get; set; }

    /// <summary>The column that names the station.</summary>
    [Parameter]
    public string? StationColumn { get; set; }

    /// <summary>The column that places the station.</summary>
    [Parameter]
    public string? PositionColumn { get; set; }

    /// <summary>The column that numbers the lane.</summary>
    [Parameter]
    public string? LaneColumn { get; set; }

    /// <summary>The column of counts or flows; in a wide table, one a lane.</summary>
    [Parameter]
    public string[]? FlowColumn { get; set; }

    /// <summary>The column of speeds; in a wide table, one a lane.</summary>
    [Parameter]
    public string[]? SpeedColumn { get; set; }

    /// <summary>The column of occupancies; in a wide table, one a lane.</summary>
    [Parameter]
    public string[]? OccupancyColumn { get; set; }

    private DetectorImport Import =>
        field ??= new(
            new(TableOptions)
            {
                Units = Given(nameof(Units), Units),
                LaneOrder = Given(nameof(LaneOrder), LaneOrder),
                Direction = Direction,
                Interval = UnitSystem.Metric.Duration(nameof(Interval), Interval),
                EffectiveVehicleMetres = EffectiveMetres(),
                FlowUnit = Given(nameof(FlowUnit), FlowUnit),
                StationColumn = StationColumn,
                PositionColumn = PositionColumn,
                LaneColumn = LaneColumn,
                FlowColumn = FlowColumn,
                SpeedColumn = SpeedColumn,
                OccupancyColumn = OccupancyColumn,
            },
            Context
        );

    private protected override void AddFile(string path) => Import.AddFile(path);

    private protected override void AddRows(IReadOnlyList<PSObject> rows) =>
        Import.AddTable(PipelineRows.ToTable(rows, TableOptions));

    private protected override void Emit()
    {
        if (StationPath is not null)
        {
            Import.AddFile(InputFiles.Existing(FullPath(StationPath)), isStations: true);
        }

        WriteObject(Import.ToRows(), enumerateCollection: true);
    }

    private double? EffectiveMetres()
    {
        var units = Units.IsReal ? Units : UnitSystem.Metric;
        double? metres = units.Length(nameof(EffectiveVehicleLength), EffectiveVehicleLength) * units.Metres;
        bool isPlausible = metres is null or (>= 1 and <= 100);
        if (!isPlausible)
        {
            throw Check.Refuse(
                nameof(EffectiveVehicleLength),
                EffectiveVehicleLength!,
                "1 to 100 m, with its unit, such as '6.5m' or '21ft'"
            );
        }

        return metres;
    }
}
