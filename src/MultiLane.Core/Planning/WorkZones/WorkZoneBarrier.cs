namespace MultiLane;

/// <summary>What separates the work from the traffic.</summary>
public enum WorkZoneBarrier
{
    /// <summary>A hard barrier, beside which lanes carry the most.</summary>
    Concrete,

    /// <summary>A soft barrier of cones.</summary>
    Cones,

    /// <summary>A soft barrier of drums, which counts as cones do.</summary>
    Drums,
}
