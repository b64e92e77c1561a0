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

    public double? MaxQueueDuration { get; init; }
    public double ValueOfTime { get; init; } = DefaultValueOfTime;

    /// <summary>Null if a truck's time costs what a car's does.</summary>
    public double? TruckValueOfTime { get; init; }

    /// <summary>For a unit of a detour's extra length.</summary>
    public double OperatingCost { get; init; }
    public double? TruckOperatingCost { get; init; }

    public bool HasLimit => (MaxQueueLength ?? MaxDelayMinutes ?? MaxQueueDuration) is not null;

    public void Validate()
    {
        _ = HeavyVehicles.Factor(Conditions.HeavyVehicleShare, Conditions.HeavyVehicleEquivalent);
        Check.NotNegative(nameof(ValueOfTime), ValueOfTime);
        Check.NotNegative(nameof(TruckValueOfTime), TruckValueOfTime ?? 0);
        Check.NotNegative(nameof(OperatingCost), OperatingCost);
        Check.NotNegative(nameof(TruckOperatingCost), TruckOperatingCost ?? 0);
        Check.NotNegative(nameof(MaxQueueDuration), MaxQueueDuration ?? 0);
        Check.NotNegative(nameof(MaxQueueLength), MaxQueueLength ?? 0);
        Check.NotNegative(nameof(MaxDelayMinutes), MaxDelayMinutes ?? 0);
    }

    /// <summary>A queue that outgrew the road may be of any length, and a ramp's counts like the road's own.</summary>
    public bool AreKeptBy(SummaryRow worst) => BrokenBy(worst) == Breaches.None;

    public Breaches BrokenBy(SummaryRow worst) =>
        If(worst.MaxQueueLength > MaxQueueLength, Breaches.QueueLength)
        | If(worst.MaxRampQueueLength > MaxQueueLength, Breaches.RampQueueLength)
        | If(worst.QueueReachedEntry && MaxQueueLength is not null, Breaches.QueueBeyondRoad)
        | If(worst.MaxDelayMinutes > MaxDelayMinutes, Breaches.Delay)
        | If(worst.MaxQueueDuration > MaxQueueDuration, Breaches.QueueDuration);

    /// <summary>
    /// A queue that outgrew the road, and is within the limit as far as it was seen, is not among them.
    /// </summary>
    public Breaches SeenBrokenBy(SummaryRow worst) => BrokenBy(worst) & ~Breaches.QueueBeyondRoad;

    /// <summary>No limit is seen to break, but the queue outgrew the road and so may be too long.</summary>
    public bool NeedLongerRoadFor(SummaryRow worst) => BrokenBy(worst) == Breaches.QueueBeyondRoad;

    /// <summary>A limit that is seen to break is broken, whatever the data leaves out.</summary>
    public Verdict VerdictOn(Impact impact)
    {
        if (SeenBrokenBy(impact.Worst) != Breaches.None)
        {
            return Verdict.Broken;
        }

        if (!HasLimit)
        {
            return Verdict.NoLimit;
        }

        return impact.Keeps(this) ? Verdict.Holds : Verdict.Unknown;
    }

    /// <summary>Trucks bear their share of the delay on the road, and of the detours.</summary>
    public WorkCost CostOf(Impact impact, UnitSystem units)
    {
        double trucks = Conditions.HeavyVehicleShare;
        double forCars = (1 - trucks) * ValueOfTime;
        double forTrucks = trucks * (TruckValueOfTime ?? ValueOfTime);
        double forDistance = (1 - trucks) * OperatingCost + trucks * (TruckOperatingCost ?? OperatingCost);
        double detourHours = impact.Diverted.Time / units.Hour;
        double roadHours = impact.DelayHours - detourHours;
        return new(
            roadHours * forCars,
            roadHours * forTrucks,
            detourHours * (forCars + forTrucks),
            impact.Diverted.Distance * forDistance
        );
    }

    private static Breaches If(bool holds, Breaches breach) => holds ? breach : Breaches.None;
}
