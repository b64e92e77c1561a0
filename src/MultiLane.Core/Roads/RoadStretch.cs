namespace MultiLane;

/// <summary>Some lanes of a stretch of road, for a time.</summary>
public abstract record RoadStretch
{
    private protected RoadStretch() { }

    public IReadOnlyList<int> Lane
    {
        get;
        internal init => field = value.Freeze();
    } = Array.Empty<int>();
    public double From { get; internal init; }
    public double To { get; internal init; }

    /// <summary>Since the start of the run; null if it holds from the start.</summary>
    public double? StartTime { get; internal init; }

    /// <summary>Since the start of the run; null if it holds to the end.</summary>
    public double? EndTime { get; internal init; }

    /// <summary>The times as given, so that clock times stay put when the road gets other demand.</summary>
    internal Moment? GivenStart { get; init; }
    internal Moment? GivenEnd { get; init; }

    internal bool IsActiveAt(double time) => !(time < StartTime) && !(time >= EndTime);

    private protected string Describe() =>
        FormattableString.Invariant($"lane {string.Join(",", Lane)} from {From:G6} to {To:G6}")
        + (
            GivenStart is null && GivenEnd is null
                ? ""
                : $", {GivenStart?.ToString() ?? "start"} until {GivenEnd?.ToString() ?? "the end"}"
        );
}
