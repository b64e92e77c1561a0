namespace MultiLane;

/// <summary>Which lane a file calls its first.</summary>
public enum LaneOrder
{
    /// <summary>The outer, slow lane, as MultiLane does.</summary>
    SlowFirst,

    /// <summary>The inner, fast lane.</summary>
    FastFirst,
}
