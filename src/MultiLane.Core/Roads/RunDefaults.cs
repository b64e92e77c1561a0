namespace MultiLane;

/// <summary>Run settings that a road carries, as the paper's scenarios do. A parameter overrides them.</summary>
internal sealed record RunDefaults(
    double? Duration = null,
    int? CellCount = null,
    double? Cfl = null,
    TimeStepMode? TimeStep = null
);
