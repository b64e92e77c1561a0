namespace MultiLane;

/// <summary>A row about one time.</summary>
public abstract record TimedRow : Row
{
    private protected TimedRow() { }

    /// <summary>The row's time as a date and time; null unless the road or the data is dated.</summary>
    public DateTime? Clock { get; init; }
}
