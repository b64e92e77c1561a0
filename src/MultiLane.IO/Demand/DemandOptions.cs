namespace MultiLane.IO;

/// <summary>The options of a demand import, as the user gave them.</summary>
internal sealed record DemandOptions(TableOptions Table)
{
    public IReadOnlyList<string>? FlowColumn { get; init; }
    public FlowUnit? FlowUnit { get; init; }
    public double? Interval { get; init; }

    /// <summary>
    /// Whether undated rates hold until the next row, even at clock times, as in a profile that somebody typed.
    /// </summary>
    public bool IsProfile { get; init; }
    public Moment? From { get; init; }
    public Moment? To { get; init; }
}
