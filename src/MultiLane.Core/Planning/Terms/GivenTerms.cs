namespace MultiLane;

/// <summary>The limits and prices that were given to a report or a plot, in place of those of the search.</summary>
internal sealed record GivenTerms
{
    public double? MaxQueueLength { get; init; }
    public double? MaxDelayMinutes { get; init; }
    public double? MaxQueueDuration { get; init; }
    public double? MaxDiverted { get; init; }
    public double? ValueOfTime { get; init; }
    public double? TruckValueOfTime { get; init; }
    public double? OperatingCost { get; init; }
    public double? TruckOperatingCost { get; init; }

    /// <summary>The name of the first limit that was given; null if none was.</summary>
    public string? AnyLimit =>
        FirstGiven(
            (nameof(MaxQueueLength), MaxQueueLength),
            (nameof(MaxDelayMinutes), MaxDelayMinutes),
            (nameof(MaxQueueDuration), MaxQueueDuration),
            (nameof(MaxDiverted), MaxDiverted)
        );

    /// <summary>The name of the first price that was given; null if none was.</summary>
    public string? AnyPrice =>
        FirstGiven(
            (nameof(ValueOfTime), ValueOfTime),
            (nameof(TruckValueOfTime), TruckValueOfTime),
            (nameof(OperatingCost), OperatingCost),
            (nameof(TruckOperatingCost), TruckOperatingCost)
        );

    public void Validate() => Over(new()).Validate();

    public PlanningTerms Over(PlanningTerms terms) =>
        terms with
        {
            MaxQueueLength = MaxQueueLength ?? terms.MaxQueueLength,
            MaxDelayMinutes = MaxDelayMinutes ?? terms.MaxDelayMinutes,
            MaxQueueDuration = MaxQueueDuration ?? terms.MaxQueueDuration,
            MaxDiverted = MaxDiverted ?? terms.MaxDiverted,
            ValueOfTime = ValueOfTime ?? terms.ValueOfTime,
            TruckValueOfTime = TruckValueOfTime ?? terms.TruckValueOfTime,
            OperatingCost = OperatingCost ?? terms.OperatingCost,
            TruckOperatingCost = TruckOperatingCost ?? terms.TruckOperatingCost,
        };

    private static string? FirstGiven(params (string Name, double? Value)[] terms) =>
        Array.Find(terms, term => term.Value is not null).Name;
}
