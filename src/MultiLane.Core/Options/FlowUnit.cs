namespace MultiLane;

/// <summary>What a column of traffic volumes holds.</summary>
public enum FlowUnit
{
    /// <summary>Vehicles in the row's interval.</summary>
    Count,

    /// <summary>Vehicles an hour.</summary>
    Rate,
}
