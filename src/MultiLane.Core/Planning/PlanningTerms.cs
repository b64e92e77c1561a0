namespace MultiLane;

/// <summary>What a work zone carries, the limits that it must keep and what delay costs, in the road's units.</summary>
internal sealed record PlanningTerms
{
    public const double DefaultValueOfTime = 20;

    public double? Capacity { get; init; }
    public double? QueueDischarge { get; init; }
    public double? Speed { get; init; }

    /// <summary>For the manual's formula, which gives what was not typed.</summary>
    public WorkZoneConditions Conditions { get; init; } = new();
    public double? MaxQueueLength { get; init; }
    public double? MaxDelayMinutes { get; init; }
    public double ValueOfTime { get; init; } = DefaultValueOfTime;

    /// <summary>Null if a truck's time costs what a car's does.</summary>
    public double? TruckValueOfTime { get; init; }

    public void Validate()
    {
        _ = HeavyVehicles.Factor(Conditions.HeavyVehicleShare, Conditions.HeavyVehicleEquivalent);
        Check.NotNegative(nameof(ValueOfTime), ValueOfTime);
        Check.NotNegative(nameof(TruckValueOfTime), TruckValueOfTime ?? 0);
        Check.NotNegative(nameof(MaxQueueLength), MaxQueueLength ?? 0);
        Check.NotNegative(nameof(MaxDelayMinutes), MaxDelayMinutes ?? 0);
    }

    /// <summary>A queue that outgrew the road may be of any length, and a ramp's counts like the road's own.</summary>
    public bool AreKeptBy(SummaryRow worst)
    {
        double longestQueue = Math.Max(worst.MaxQueueLength, worst.MaxRampQueueLength ?? 0);
        bool queueTooLong = longestQueue > MaxQueueLength || (worst.QueueReachedEntry && MaxQueueLength is not null);
        bool delayTooLong = worst.MaxDelayMinutes > MaxDelayMinutes;
        return !queueTooLong && !delayTooLong;
    }

    /// <summary>Trucks bear their share of the delay.</summary>
    public (double Cars, double Trucks) CostOf(double delayHours)
    {
        double trucks = Conditions.HeavyVehicleShare;
        return ((1 - trucks) * delayHours * ValueOfTime, trucks * delayHours * (TruckValueOfTime ?? ValueOfTime));
    }
}
