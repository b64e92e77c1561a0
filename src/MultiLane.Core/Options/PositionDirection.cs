namespace MultiLane;

/// <summary>Whether mileposts rise or fall in the direction of travel.</summary>
public enum PositionDirection
{
    Increasing,
    Decreasing,
}
