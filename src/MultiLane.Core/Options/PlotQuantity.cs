namespace MultiLane;

/// <summary>What a plot's colours or curves measure.</summary>
public enum PlotQuantity
{
    /// <summary>How closely vehicles follow each other.</summary>
    Density,

    /// <summary>How fast they go.</summary>
    Speed,

    /// <summary>How many vehicles pass.</summary>
    Flow,
}
