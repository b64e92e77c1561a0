namespace MultiLane;

/// <summary>The boundary condition at a road's ends.</summary>
public enum RoadBoundary
{
    /// <summary>The end joins the start.</summary>
    Ring,

    /// <summary>Traffic enters at one end and leaves at the other.</summary>
    Open,
}
