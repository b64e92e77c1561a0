namespace MultiLane.PS;

/// <summary>Closes lanes on a stretch, for good or for a time.</summary>
[Cmdlet(VerbsCommon.Add, "LaneClosure", DefaultParameterSetName = Typed), OutputType(typeof(Road))]
public sealed class AddLaneClosureCommand : StretchCmdlet
{
    private static readonly string[] WindowColumns =
    [
        "Lane",
        "From",
        "To",
        "StartTime",
        "Time",
        "WorkDuration",
        "Capacity",
    ];

    private static readonly string[] ChartColumns = [.. WindowColumns, "LanesClosed", "DayOfWeek", "Hour"];

    private readonly List<PSObject> windows = [];
    private bool hasHadRows;

    /// <summary>The lanes to close.</summary>
    [Parameter(ParameterSetName = Typed, Mandatory = true, Position = 0)]
    public int[] Lane { get; set; } = [];

    /// <summary>The capacity of each lane left open beside the closure.</summary>
    [Parameter]
    public double Capacity { get; set; }

    /// <summary>What each lane left open carries once a queue has formed.</summary>
    [Parameter]
    public double QueueDischarge { get; set; }

    /// <summary>Rows of Find-ClosureWindow, Get-ClosureChart or Find-ClosureSchedule, in place of a stretch.</summary>
    [Parameter(ParameterSetName = nameof(Window), Mandatory = true, ValueFromPipeline = true), PlannerRows]
    public PSObject[]? Window { get; set; }

    private protected override Road AddRows(Road road)
    {
        hasHadRows = true;
        if (ParameterSetName != nameof(Window))
        {
            return base.AddRows(road);
        }

        windows.AddRange(Window!);
        return road;
    }

    private protected override Road Finish(Road road)
    {
        if (!hasHadRows)
        {
            Warn("No row came down the pipeline, so the road has no new closure.");
        }

        PSObject[] rows = [.. windows];
        windows.Clear();
        var text = new PipedText(rows);
        double? capacity = Given(nameof(Capacity), Capacity);
        double? discharge = Given(nameof(QueueDischarge), QueueDischarge);
        ForEachItem(rows, AddRow);
        return road;

        void AddRow(PSObject row)
        {
            var chartRow = row.As<ClosureChartRow>(text, ChartColumns);
            var found = chartRow is null ? [ReadWindow(row, text)] : chartRow.WindowsOn(road);
            foreach (var window in found)
            {
                CheckUnits(row, window);
                Warn(road.Confirms(window) ? null : text.DateWarning);
                road = road.WithWindow(window, capacity, discharge, Context.Warn);
            }
        }
    }

    private protected override Road AddTyped() => Close(Road, Stretch(Lane));

    private protected override Road Add(Road road, WorkZone zone)
    {
        if (zone.Problem is not null)
        {
            Warn($"Work zone {zone.Id} closes no lane, because {zone.Problem}.");
        }

        return zone.Lane.Count == 0 ? road : Close(road, zone.Stretch(road, zone.Lane));
    }

    private Road Close(Road road, StretchOptions stretch) =>
        road.WithClosure(
            stretch,
            Given(nameof(Capacity), Capacity),
            queueDischarge: Given(nameof(QueueDischarge), QueueDischarge)
        );

    private static ClosureWindow ReadWindow(PSObject row, PipedText text) =>
        row.As<ClosureWindow>(text, WindowColumns)
        ?? throw PipelineRows.Unexpected(row, $"a planner's rows, with {string.Join(", ", WindowColumns)}");

    private void CheckUnits(PSObject row, ClosureWindow window)
    {
        if (row.HasAll("Units") && window.Units != Units)
        {
            throw InputException.Of(
                "UnexpectedInput",
                $"The window is in {window.Units} units, but the road is in {Units}. "
                    + $"Give the road that it was found for."
            );
        }
    }
}
