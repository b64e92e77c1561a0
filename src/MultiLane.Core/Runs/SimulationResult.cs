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
    private readonly List<RampRow> ramps = [];
    private int kept;

    internal SimulationResult(Road road, SimulationSettings settings)
    {
        Road = road;
        Settings = settings;
        Field = new(road);
        Queues = new(settings.Duration);
    }

    /// <summary>The road that was run.</summary>
    public Road Road { get; }

    /// <summary>The settings that the run used.</summary>
    public SimulationSettings Settings { get; }

    /// <summary>The totals.</summary>
    public SummaryRow Summary { get; private set; } = new();

    /// <summary>The ways in which the run's figures can mislead.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>Each lane, at each sample.</summary>
    public IReadOnlyList<LaneRow> Lane => lanes.AsReadOnly();

    /// <summary>Each cell of each lane, at each sample.</summary>
    public IReadOnlyList<CellRow> Cell => cells.AsReadOnly();

    /// <summary>The detectors' readings.</summary>
    public IReadOnlyList<DetectorRow> Detector => detectors.AsReadOnly();

    /// <summary>Trips through the whole road, by time of departure.</summary>
    public IReadOnlyList<TravelTimeRow> TravelTime => travelTimes.AsReadOnly();

    /// <summary>Each vehicle, at each sample; empty for the macroscopic model.</summary>
    public IReadOnlyList<VehicleRow> Vehicle => vehicles.AsReadOnly();

    /// <summary>The lane changes; empty for the macroscopic model.</summary>
    public IReadOnlyList<LaneChangeRow> LaneChange => laneChanges.AsReadOnly();

    /// <summary>Each on-ramp's worst wait and queue.</summary>
    public IReadOnlyList<RampRow> Ramp => ramps.AsReadOnly();

    /// <summary>The same as <see cref="Warnings"/>, with their ids and details.</summary>
    internal IReadOnlyList<Warning> TypedWarnings { get; private set; } = [];

    /// <summary>The space-time field of the whole run, of bounded size, for plots.</summary>
    internal SpaceTimeField Field { get; }
    internal QueueHistory Queues { get; }
    internal Extent Extent => new(0, Settings.Duration, Road.Start, Road.End);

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
        kept++;
        RequireRoom(kept);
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
            case RampRow ramp:
                ramps.Add(ramp);
                break;
            case LaneChangeRow change:
                laneChanges.Add(change);
                break;
        }
    }

    internal SimulationResult Finish(SummaryRow summary, IReadOnlyList<Warning> warnings)
    {
        Summary = summary;
        TypedWarnings = warnings;
        Warnings = warnings.Select(warning => warning.Text).Freeze();
        return this;
    }
}
