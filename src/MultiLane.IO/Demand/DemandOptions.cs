namespace MultiLane.IO;

internal sealed record DemandOptions(TableOptions Table)
{
    public IReadOnlyList<string>? FlowColumn { get; init; }
    public FlowUnit? FlowUnit { get; init; }
    public double? Interval { get; init; }
    public Moment? From { get; init; }
    public Moment? To { get; init; }
}
