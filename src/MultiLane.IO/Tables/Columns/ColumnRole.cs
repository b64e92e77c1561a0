namespace MultiLane.IO;

/// <summary>What a column is to the reading of its table.</summary>
internal enum ColumnRole
{
    Ignored,
    Time,
    Interval,
    SeriesKey,
    Station,
    Position,
    Lane,
    Count,
    VehicleClass,
    HeavyVehicles,
    Speed,
    SpeedBin,
    Occupancy,
    Density,
}
