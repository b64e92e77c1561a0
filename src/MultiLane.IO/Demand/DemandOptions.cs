namespace MultiLane.IO;

internal sealed record DemandOptions(TableOptions Table)
{
    public IReadOnlyList<string>? FlowColumn { get; init; }
    public FlowUnit? FlowUnit { get; init; }
    public double? Interval { get; init; }

    /// <summary>
    /// Undated rates hold until the next row, even at clock times, as a profile that somebody typed does.
    /// </summary>
    public bool IsProfile { get; init; }
    public Moment? From { get; init; }
    public Moment? To { get; init; }
}
