namespace MultiLane;

/// <summary>The units in which a road is described and its results are given.</summary>
public enum UnitSystem
{
    /// <summary>The paper's: density is a fraction of jam density; lengths, speeds and times have no unit.</summary>
    Normalized,

    /// <summary>km, km/h, veh/km a lane, veh/h, seconds.</summary>
    Metric,

    /// <summary>mi, mph, veh/mi a lane, veh/h, seconds.</summary>
    US,
}
