namespace MultiLane.PS;

/// <summary>Finds the queues in detector rows, measured or simulated.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "Queue"), OutputType(typeof(QueueEvent))]
public sealed class MeasureQueueCommand : MultiLaneCmdlet
{
    private readonly List<object?> items = [];

    /// <summary>Detector rows, by lane or of all lanes together; or a Result that holds them.</summary>
    /// <remarks>Untyped, because binding each row to a typed array takes far longer than finding the queues.</remarks>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object? Data { get; set; }

    /// <summary>The speed below which traffic counts as queued.</summary>
    [Parameter(Position = 0)]
    public object? QueueSpeed { get; set; }

    /// <summary>How long a head must stand to make an event.</summary>
    [Parameter]
    public object? MinDuration { get; set; }

    /// <summary>The bins that readings are joined into.</summary>
    [Parameter]
    public object? Interval { get; set; }

    /// <summary>The lanes that were open at the bottleneck, which share the discharge.</summary>
    [Parameter]
    public int OpenLanes { get; set; }

    /// <summary>Whether the rows' positions rise or fall in the direction of travel.</summary>
    [Parameter]
    public PositionDirection Direction { get; set; }

    /// <summary>Keeps the slow spells that only one sensor saw.</summary>
    [Parameter]
    public SwitchParameter IncludeUnconfirmed { get; set; }

    private protected override void Process() => items.AddRange(Arguments.Items(Data));

    private protected override void End()
    {
        var readings = Readings();
        var units = readings.FirstOrDefault()?.Units ?? UnitSystem.Metric;
        Warn(units.IsReal ? TypoCheck.OfInterval(Arguments.Unwrap(Interval)) : null);
        var finder = new QueueFinder(
            units.Speed(nameof(QueueSpeed), QueueSpeed),
            units.Duration(nameof(MinDuration), MinDuration),
            units.Duration(nameof(Interval), Interval),
            Given(nameof(OpenLanes), OpenLanes),
            Given(nameof(Direction), Direction),
            IncludeUnconfirmed
        );
        WriteObject(finder.Find(readings, Context), enumerateCollection: true);
    }

    private List<DetectorRow> Readings()
    {
        var text = new PipedText([.. items.OfType<PSObject>().Where(item => item.BaseObject is PSCustomObject)]);
        var rows = new List<DetectorRow>(items.Count);
        List<PSObject?> rejectedItems = [];
        foreach (object? item in items)
        {
            switch (Arguments.Unwrap(item))
            {
                case DetectorRow row:
                    rows.Add(row);
                    break;
                case SimulationResult result:
                    rows.AddRange(result.Detector);
                    break;
                default:
                    var other = item is null ? null : PSObject.AsPSObject(item);
                    TryItem(other, () => Add(other));
                    break;
            }
        }

        RefuseItems(rejectedItems, hasOthers: rows.Count > 0, PipelineRows.DetectorRowsWanted);
        Warn(text.DateWarning);
        return rows;

        void Add(PSObject? other)
        {
            if (other?.AsDetectorRow(text) is { } row)
            {
                rows.Add(row);
            }
            else
            {
                rejectedItems.Add(other);
            }
        }
    }
}
