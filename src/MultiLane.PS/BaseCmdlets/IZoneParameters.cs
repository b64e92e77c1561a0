namespace MultiLane.PS;

/// <summary>The parameters that say what a work zone carries, which the planners and Add-LaneClosure share.</summary>
internal interface IZoneParameters
{
    double Capacity { get; }
    double QueueDischarge { get; }
    object? Speed { get; }
    WorkZoneBarrier Barrier { get; }
    AreaType Area { get; }
    object LateralClearance { get; }
    SwitchParameter Night { get; }
    int[]? NightHours { get; }
    double HeavyVehicleShare { get; }
    double HeavyVehicleEquivalent { get; }
    InvocationInfo MyInvocation { get; }

    /// <summary>Whether any condition of the capacity formula was given.</summary>
    bool HasConditions =>
        Array.Exists(
            [
                nameof(Barrier),
                nameof(Area),
                nameof(LateralClearance),
                nameof(Night),
                nameof(NightHours),
                nameof(HeavyVehicleShare),
                nameof(HeavyVehicleEquivalent),
            ],
            Has
        );

    /// <summary>Terms without limits or prices.</summary>
    PlanningTerms ZoneOn(Road road) =>
        new()
        {
            Capacity = Has(nameof(Capacity)) ? Capacity : null,
            QueueDischarge = Has(nameof(QueueDischarge)) ? QueueDischarge : null,
            Speed = road.Units.Speed(nameof(Speed), Speed),
            Conditions = new(
                Barrier,
                Area,
                Arguments.Feet(nameof(LateralClearance), LateralClearance ?? 0),
                Night && NightHours is null,
                Has(nameof(HeavyVehicleShare)) ? HeavyVehicleShare : road.HeavyVehicleShare,
                Has(nameof(HeavyVehicleEquivalent)) ? HeavyVehicleEquivalent : road.HeavyVehicleEquivalent
            ),
            IsBarrierGiven = Has(nameof(Barrier)),
            NightHours = NightHours is { } hours ? MultiLane.NightHours.Of(hours) : null,
            CountsHeavyVehicles = road.CountsHeavyVehicles && !Has(nameof(HeavyVehicleShare)),
        };

    private bool Has(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);
}
