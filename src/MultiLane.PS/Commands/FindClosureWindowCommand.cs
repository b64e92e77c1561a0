namespace MultiLane.PS;

/// <summary>Tries a closure at every possible start, and says what each costs.</summary>
[Cmdlet(VerbsCommon.Find, "ClosureWindow"), OutputType(typeof(ClosureWindow))]
public sealed class FindClosureWindowCommand : RunCmdlet
{
    /// <summary>The road, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Road Road { get; set; } = null!;

    /// <summary>The lanes to close.</summary>
    [Parameter(Mandatory = true)]
    public int[] Lane { get; set; } = [];

    /// <summary>Where the work begins.</summary>
    [Parameter(Mandatory = true)]
    public object From { get; set; } = 0;

    /// <summary>Where it ends.</summary>
    [Parameter(Mandatory = true)]
    public object To { get; set; } = 0;

    /// <summary>How long the work takes.</summary>
    [Parameter(Mandatory = true)]
    public object WorkDuration { get; set; } = 0;

    /// <summary>The time between the starts that are tried.</summary>
    [Parameter]
    public object? Step { get; set; }

    /// <summary>The first start to try.</summary>
    [Parameter]
    public object? EarliestStart { get; set; }

    /// <summary>The last start to try.</summary>
    [Parameter]
    public object? LatestStart { get; set; }

    /// <summary>The capacity of each lane left open.</summary>
    [Parameter]
    public double Capacity { get; set; }

    /// <summary>The longest acceptable queue.</summary>
    [Parameter]
    public object? MaxQueueLength { get; set; }

    /// <summary>The worst acceptable delay of a trip.</summary>
    [Parameter]
    public double MaxDelayMinutes { get; set; }

    /// <summary>Turns added delay into Cost.</summary>
    [Parameter]
    public double ValueOfTime { get; set; } = ClosureSearch.DefaultValueOfTime;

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

    private protected override void Process()
    {
        var units = Road.Units;
        var search = new ClosureSearch(
            [.. Lane],
            units.Length(nameof(From), From)!.Value,
            units.Length(nameof(To), To)!.Value,
            units.Duration(nameof(WorkDuration), WorkDuration)!.Value
        )
        {
            Step = units.Duration(nameof(Step), Step),
            EarliestStart = units.Moment(nameof(EarliestStart), EarliestStart),
            LatestStart = units.Moment(nameof(LatestStart), LatestStart),
            Capacity = Given(nameof(Capacity), Capacity),
            MaxQueueLength = units.Length(nameof(MaxQueueLength), MaxQueueLength),
            MaxDelayMinutes = Given(nameof(MaxDelayMinutes), MaxDelayMinutes),
            ValueOfTime = ValueOfTime,
        };
        var options = RunArguments.ToOptions(units, SimulationModel.Macro);
        new ClosurePlanner(Road, search, options).Run(WriteObject, Context);
    }
}
