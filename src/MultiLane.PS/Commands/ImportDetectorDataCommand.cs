namespace MultiLane.PS;

/// <summary>Reads detector measurements into the rows of -Output Detector.</summary>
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
    [Parameter, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? StationColumn { get; set; }

    /// <summary>The column that places the station.</summary>
    [Parameter, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? PositionColumn { get; set; }

    /// <summary>The column that numbers the lane.</summary>
    [Parameter, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? LaneColumn { get; set; }

    /// <summary>The column of counts or flows; in a wide table, one a lane.</summary>
    [Parameter, ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? FlowColumn { get; set; }

    /// <summary>The column of speeds; in a wide table, one a lane.</summary>
    [Parameter, ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? SpeedColumn { get; set; }

    /// <summary>The column of occupancies; in a wide table, one a lane.</summary>
    [Parameter, ArgumentCompleter(typeof(ColumnCompleter))]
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

    /// <summary>Replaces each folder with its files, and reads them.</summary>
    private protected override void Process()
    {
        Path = Path?.SelectMany(path => FilesIn(path) ?? [path]).ToArray();
        LiteralPath = LiteralPath?.SelectMany(path => FilesIn(path) ?? [path]).ToArray();
        InputObject = InputObject?.SelectMany(Opened).ToArray();
        base.Process();
    }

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

    /// <summary>The data files of a folder; null unless the path is a folder's.</summary>
    private List<string>? FilesIn(string path)
    {
        string? folder = ResolvedOrNull(path);
        return Directory.Exists(folder) ? SensorFiles.In(folder, Context.Warn) : null;
    }

    /// <summary>
    /// The full path; null for a bad one, which is reported in its turn, so that the other files are still read.
    /// </summary>
    private string? ResolvedOrNull(string path)
    {
        try
        {
            return FullPath(path);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private IEnumerable<PSObject> Opened(PSObject item)
    {
        string? path = (item.BaseObject as DirectoryInfo)?.FullName ?? item.BaseObject as string;
        var files = path is null ? null : FilesIn(path);
        return files?.Select(file => new PSObject(new FileInfo(file))) ?? [item];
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
