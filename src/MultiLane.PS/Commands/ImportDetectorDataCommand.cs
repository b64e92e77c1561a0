namespace MultiLane.PS;

[Cmdlet(VerbsData.Import, "DetectorData", DefaultParameterSetName = InputFiles.ByPath), OutputType(typeof(DetectorRow))]
public sealed class ImportDetectorDataCommand : TableCmdlet
{
    [Parameter]
    public UnitSystem Units { get; set; }

    [Parameter]
    public LaneOrder LaneOrder { get; set; }

    [Parameter]
    public PositionDirection Direction { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? StationPath { get; set; }

    [Parameter]
    public object? EffectiveVehicleLength { get; set; }

    [Parameter]
    public string? StationColumn { get; set; }

    [Parameter]
    public string? PositionColumn { get; set; }

    [Parameter]
    public string? LaneColumn { get; set; }

    [Parameter]
    public string[]? FlowColumn { get; set; }

    [Parameter]
    public string[]? SpeedColumn { get; set; }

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
        return metres is null or (>= 1 and <= 100)
            ? metres
            : throw Check.Refuse(
                nameof(EffectiveVehicleLength),
                EffectiveVehicleLength!,
                "1 to 100 m, with its unit, such as '6.5m' or '21ft'"
            );
    }
}
