namespace MultiLane.PS;

/// <summary>A command that plans work on a stretch of road, with the terms that all planners share.</summary>
public abstract class PlannerCmdlet : RunCmdlet, IZoneParameters
{
    private protected PlannerCmdlet() { }

    /// <summary>The road, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), RoadInput]
    public Road Road { get; set; } = null!;

    /// <summary>Where the work begins.</summary>
    [Parameter(Mandatory = true)]
    public object From { get; set; } = 0;

    /// <summary>Where it ends.</summary>
    [Parameter(Mandatory = true)]
    public object To { get; set; } = 0;

    /// <summary>The capacity of each lane left open.</summary>
    [Parameter]
    public double Capacity { get; set; }

    /// <summary>What each lane left open carries once a queue has formed.</summary>
    [Parameter]
    public double QueueDischarge { get; set; }

    /// <summary>The speed through the work zone.</summary>
    [Parameter]
    public object? Speed { get; set; }

    /// <summary>What separates the work from the traffic, for the capacity formula.</summary>
    [Parameter]
    public WorkZoneBarrier Barrier { get; set; }

    /// <summary>Whether the road is urban or rural, for the capacity formula.</summary>
    [Parameter]
    public AreaType Area { get; set; }

    /// <summary>From the lane's edge to the barrier, for the capacity formula.</summary>
    [Parameter]
    public object LateralClearance { get; set; } = 0;

    /// <summary>The work is at night, for the capacity formula.</summary>
    [Parameter]
    public SwitchParameter Night { get; set; }

    /// <summary>The clock hours from which and until which it is night, for the capacity formula.</summary>
    [Parameter, ValidateNotNull]
    public int[]? NightHours { get; set; }

    /// <summary>Trucks and buses, for the capacity formula and the cost, in place of the road's share.</summary>
    [Parameter]
    public double HeavyVehicleShare { get; set; }

    /// <summary>The cars that a heavy vehicle counts for, in place of the road's figure.</summary>
    [Parameter]
    public double HeavyVehicleEquivalent { get; set; }

    /// <summary>The longest acceptable queue.</summary>
    [Parameter]
    public object? MaxQueueLength { get; set; }

    /// <summary>The worst acceptable delay of a trip.</summary>
    [Parameter]
    public double MaxDelayMinutes { get; set; }

    /// <summary>The longest that a queue may stand without a break.</summary>
    [Parameter]
    public object? MaxQueueDuration { get; set; }

    /// <summary>The highest flow that the work may send onto detours.</summary>
    [Parameter]
    public double MaxDiverted { get; set; }

    /// <summary>The cost of a car's hour of delay.</summary>
    [Parameter]
    public double ValueOfTime { get; set; } = PlanningTerms.DefaultValueOfTime;

    /// <summary>The cost of a heavy vehicle's hour of delay.</summary>
    [Parameter]
    public double TruckValueOfTime { get; set; }

    /// <summary>The cost of a car's extra kilometre or mile on a detour.</summary>
    [Parameter]
    public double OperatingCost { get; set; }

    /// <summary>The same for a heavy vehicle.</summary>
    [Parameter]
    public double TruckOperatingCost { get; set; }

    /// <summary>Traffic is queued below this share of its free speed.</summary>
    [Parameter]
    public double QueueSpeedFraction
    {
        get => RunArguments.QueueSpeedFraction ?? default;
        set => RunArguments.QueueSpeedFraction = value;
    }

    /// <summary>The most threads to use.</summary>
    [Parameter]
    public int ThreadCount
    {
        get => RunArguments.ThreadCount ?? default;
        set => RunArguments.ThreadCount = value;
    }

    private protected UnitSystem Units => Road.Units;
    private protected double WorkFrom => Units.Length(nameof(From), From)!.Value;
    private protected double WorkTo => Units.Length(nameof(To), To)!.Value;
    private protected SimulationOptions Options => RunArguments.ToOptions(Units, SimulationModel.Macro);

    /// <summary>Gives a planner's call the warnings about the arguments, which came before it.</summary>
    private protected PlannerCall WithTypoWarnings(PlannerCall call)
    {
        var given = MyInvocation.BoundParameters.Where(argument => argument.Value is not null);
        var arguments = given.ToDictionary(argument => argument.Key, argument => Arguments.Unwrap(argument.Value)!);
        call.Warnings.AddRange(TypoCheck.OfArguments(Road, arguments));
        return call;
    }

    private protected PlanningTerms Terms() =>
        ((IZoneParameters)this).ZoneOn(Road) with
        {
            MaxQueueLength = Units.Length(nameof(MaxQueueLength), MaxQueueLength),
            MaxDelayMinutes = Given(nameof(MaxDelayMinutes), MaxDelayMinutes),
            MaxQueueDuration = Units.Duration(nameof(MaxQueueDuration), MaxQueueDuration),
            MaxDiverted = Given(nameof(MaxDiverted), MaxDiverted),
            OperatingCost = OperatingCost,
            TruckOperatingCost = Given(nameof(TruckOperatingCost), TruckOperatingCost),
            ValueOfTime = ValueOfTime,
            TruckValueOfTime = Given(nameof(TruckValueOfTime), TruckValueOfTime),
        };
}
