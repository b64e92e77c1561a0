namespace MultiLane.PS;

/// <summary>Makes a typical or a heavy week from many weeks of counts, and lays it on any dates.</summary>
[Cmdlet(VerbsCommon.Get, "TypicalDemand"), OutputType(typeof(DemandRow))]
public sealed class GetTypicalDemandCommand : MultiLaneCmdlet
{
    private const string Wanted = "the rows of Import-TrafficDemand, which reads files and other rows";

    private readonly List<object?> items = [];

    /// <summary>The dated rows of Import-TrafficDemand.</summary>
    /// <remarks>Untyped, because binding each row to a typed array takes far longer than the work.</remarks>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object? Demand { get; set; }

    /// <summary>The percentile of each hour of the week: 50 for a typical week, 90 for a heavy one.</summary>
    [Parameter(Position = 0)]
    public double Percentile { get; set; } = TypicalWeek.Median;

    /// <summary>The first date or hour of the result.</summary>
    [Parameter]
    public object? From { get; set; }

    /// <summary>The date or hour at which the result stops, itself excluded.</summary>
    [Parameter]
    public object? To { get; set; }

    /// <summary>The zone of the result, for counts that have none.</summary>
    [Parameter, ArgumentCompleter(typeof(TimeZoneCompleter)), ObjectAsName(typeof(TimeZoneInfo), "Id")]
    public string? TimeZone { get; set; }

    /// <summary>Keeps the abnormal days.</summary>
    [Parameter]
    public SwitchParameter IncludeAbnormal { get; set; }

    private protected override void Process() => items.AddRange(Arguments.Items(Demand));

    private protected override void End()
    {
        var rows = new TypicalWeek(Percentile, IncludeAbnormal).ToRows(
            Counts(),
            Arguments.Date(nameof(From), From),
            Arguments.Date(nameof(To), To),
            RoadClock.FindZone(TimeZone),
            Context.Warn
        );
        WriteObject(rows, enumerateCollection: true);
    }

    private List<DemandRow> Counts()
    {
        var text = new PipedText([.. items.OfType<PSObject>().Where(item => item.BaseObject is PSCustomObject)]);
        var rows = new List<DemandRow>(items.Count);
        List<PSObject?> rejectedItems = [];
        foreach (object? item in items)
        {
            if (Arguments.Unwrap(item) is DemandRow row)
            {
                rows.Add(row);
                continue;
            }

            var other = item is null ? null : PSObject.AsPSObject(item);
            TryItem(other, () => Add(other));
        }

        RefuseItems(rejectedItems, hasOthers: rows.Count > 0, Wanted);
        Warn(text.DateWarning);
        return rows;

        void Add(PSObject? other)
        {
            if (other?.AsDemandRow(text) is { } row)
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
