namespace MultiLane;

/// <summary>Whether mileposts rise or fall in the direction of travel.</summary>
public enum PositionDirection
{
    /// <summary>Traffic runs toward higher mileposts.</summary>
    Increasing,

    /// <summary>Traffic runs toward lower mileposts.</summary>
    Decreasing,
}
