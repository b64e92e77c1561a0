namespace MultiLane;

/// <summary>How to read a date such as 03/04/2018.</summary>
public enum DateOrder
{
    DayFirst,
    MonthFirst,
}
