namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Find, "ClosureWindow"), OutputType(typeof(ClosureWindow))]
public sealed class FindClosureWindowCommand : RunCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public Road Road { get; set; } = null!;

    [Parameter(Mandatory = true)]
    public int[] Lane { get; set; } = [];

    [Parameter(Mandatory = true)]
    public object From { get; set; } = 0;

    [Parameter(Mandatory = true)]
    public object To { get; set; } = 0;

    [Parameter(Mandatory = true)]
    public object WorkDuration { get; set; } = 0;

    [Parameter]
    public object? Step { get; set; }

    [Parameter]
    public object? EarliestStart { get; set; }

    [Parameter]
    public object? LatestStart { get; set; }

    [Parameter]
    public double Capacity { get; set; }

    [Parameter]
    public object? MaxQueueLength { get; set; }

    [Parameter]
    public double MaxDelayMinutes { get; set; }

    [Parameter]
    public double ValueOfTime { get; set; } = ClosureSearch.DefaultValueOfTime;

    [Parameter]
    public double QueueSpeedFraction { get; set; }

    [Parameter]
    public int ThreadCount { get; set; }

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
        new ClosurePlanner(Road, search, Options(units, SimulationModel.Macro)).Run(WriteObject, Context);
    }
}
