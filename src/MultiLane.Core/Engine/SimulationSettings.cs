namespace MultiLane;

/// <summary>The settings that a run used, defaults filled in. Those of the other model are null.</summary>
public sealed record SimulationSettings
{
    internal const double DefaultQueueSpeedFraction = 0.6;

    private const double NormalizedDuration = 10,
        Hour = 3600;

    internal SimulationSettings(Road road, SimulationOptions options)
    {
        Model = options.Model;
        Duration = Check.Positive("Duration", options.Duration ?? road.Defaults.Duration ?? DefaultDuration(road));
        SampleInterval = options.SampleInterval is { } interval ? Check.Positive("SampleInterval", interval) : null;
        Grid = Grid.For(road, options.CellCount, options.CellLength);
        QueueSpeedFraction = Check.Between(
            "QueueSpeedFraction",
            options.QueueSpeedFraction ?? DefaultQueueSpeedFraction,
            0.01,
            0.99
        );
        double shortest = road.Detectors.Select(detector => detector.Interval).Append(SampleInterval ?? Duration).Min();
        Limits.Require(
            "TooManySteps",
            "samples",
            Duration / shortest,
            Limits.Steps,
            "Raise -SampleInterval, or the detectors' -Interval."
        );
        if (Model == SimulationModel.Macro)
        {
            Cfl = Check.Between("Cfl", Check.Positive("Cfl", options.Cfl ?? road.Defaults.Cfl ?? 0.9), 0, 1);
            TimeStep = options.TimeStep ?? road.Defaults.TimeStep ?? TimeStepMode.Fixed;
            Flux = options.Flux ?? (road.Units.IsReal ? FluxScheme.Godunov : FluxScheme.Rusanov);
            Order = Check.Between("Order", options.Order ?? 1, 1, 2);
            ThreadCount = options.ThreadCount is { } threads ? Check.Between("ThreadCount", threads, 1, 1024) : null;
        }
        else
        {
            Seed = options.Seed ?? 1;
            CoolDown = Check.NotNegative("CoolDown", options.CoolDown ?? 0);
            VehicleCount = options.VehicleCount is { } counts
                ? Check
                    .PerLane("VehicleCount", counts, road.LaneCount)
                    .Select(count => Check.Between("VehicleCount", count, 0, int.MaxValue))
                    .Freeze()
                : null;
        }
    }

    public SimulationModel Model { get; }
    public double Duration { get; }
    public double? SampleInterval { get; }
    public int CellCount => Grid.CellCount;
    public double CellLength => Grid.CellLength;
    public double QueueSpeedFraction { get; }
    public double? Cfl { get; }
    public TimeStepMode? TimeStep { get; }
    public FluxScheme? Flux { get; }
    public int? Order { get; }
    public int? ThreadCount { get; }
    public IReadOnlyList<int>? VehicleCount { get; }
    public int? Seed { get; }
    public double? CoolDown { get; }

    internal Grid Grid { get; }
    internal Type Pack { get; init; } = Packs.Supported[0];

    /// <summary>The span of the demand; without one, long enough for the queue of the last closure to clear in most cases.</summary>
    private static double DefaultDuration(Road road) =>
        road.Demand?.EndTime
        ?? road.Stretches.Select(stretch =>
                stretch.EndTime is { } end
                    ? end + Math.Max(end - (stretch.StartTime ?? 0), Least(road))
                    : (stretch.StartTime ?? 0) + Least(road)
            )
            .Append(Least(road))
            .Max();

    private static double Least(Road road) => road.Units.IsReal ? Hour : NormalizedDuration;
}
