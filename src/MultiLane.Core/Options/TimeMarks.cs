namespace MultiLane;

/// <summary>Which end of its interval a table's time stands for.</summary>
public enum TimeMarks
{
    /// <summary>07:00 is the interval that starts then.</summary>
    Start,

    /// <summary>07:15, or 07:14 as its last minute, is the interval that ends then.</summary>
    End,
}
