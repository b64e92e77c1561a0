namespace MultiLane;

/// <summary>Which lane a file calls its first.</summary>
public enum LaneOrder
{
    SlowFirst,
    FastFirst,
}
