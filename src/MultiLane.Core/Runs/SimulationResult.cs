namespace MultiLane;

/// <summary>A whole run: the road, the settings, and the rows of every output under that output's name.</summary>
public sealed class SimulationResult
{
    private readonly List<LaneRow> lanes = [];
    private readonly List<CellRow> cells = [];
    private readonly List<DetectorRow> detectors = [];
    private readonly List<TravelTimeRow> travelTimes = [];
    private readonly List<VehicleRow> vehicles = [];
    private readonly List<LaneChangeRow> laneChanges = [];
    private int kept;

    internal SimulationResult(Road road, SimulationSettings settings) =>
        (Road, Settings, Field) = (road, settings, new(road));

    public Road Road { get; }
    public SimulationSettings Settings { get; }
    public SummaryRow Summary { get; private set; } = new();
    public IReadOnlyList<string> Warnings { get; private set; } = [];
    public IReadOnlyList<LaneRow> Lane => lanes.AsReadOnly();
    public IReadOnlyList<CellRow> Cell => cells.AsReadOnly();
    public IReadOnlyList<DetectorRow> Detector => detectors.AsReadOnly();
    public IReadOnlyList<TravelTimeRow> TravelTime => travelTimes.AsReadOnly();
    public IReadOnlyList<VehicleRow> Vehicle => vehicles.AsReadOnly();
    public IReadOnlyList<LaneChangeRow> LaneChange => laneChanges.AsReadOnly();

    /// <summary>A picture of the whole run, of bounded size, for plots.</summary>
    internal SpaceTimeField Field { get; }

    internal static void RequireRoom(double rows) =>
        Limits.Require(
            "TooManyRows",
            "kept rows",
            rows,
            Limits.KeptRows,
            "Raise -SampleInterval, or stream one -Output, which keeps nothing."
        );

    internal void Keep(Row row)
    {
        RequireRoom(++kept);
        switch (row)
        {
            case LaneRow lane:
                lanes.Add(lane);
                break;
            case CellRow cell:
                cells.Add(cell);
                break;
            case DetectorRow reading:
                detectors.Add(reading);
                break;
            case TravelTimeRow trip:
                travelTimes.Add(trip);
                break;
            case VehicleRow vehicle:
                vehicles.Add(vehicle);
                break;
            case LaneChangeRow change:
                laneChanges.Add(change);
                break;
        }
    }

    internal SimulationResult Finish(SummaryRow summary, IReadOnlyList<string> warnings)
    {
        (Summary, Warnings) = (summary, warnings.Freeze());
        return this;
    }
}
