namespace MultiLane;

/// <summary>How to read a date such as 03/04/2018.</summary>
public enum DateOrder
{
    /// <summary>As 3 April.</summary>
    DayFirst,

    /// <summary>As March 4.</summary>
    MonthFirst,
}
