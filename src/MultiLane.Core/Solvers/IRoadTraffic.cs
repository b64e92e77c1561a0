namespace MultiLane;

/// <summary>The traffic of a run just now, as drivers at a detour see it.</summary>
internal interface IRoadTraffic
{
    double Time { get; }
    ForcedDiversion ForcedDiversion { get; }

    /// <summary>The vehicles in the open lanes of one of the segments in force.</summary>
    double VehiclesIn(int segment);
}
