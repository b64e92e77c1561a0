namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Get, "EquilibriumClass", DefaultParameterSetName = nameof(InputObject)), OutputType(typeof(EquilibriumRow))]
public sealed class GetEquilibriumClassCommand : MultiLaneCmdlet
{
    private static readonly double[] PaperSpeeds = [0.7, 1];

    private readonly List<LaneRow> lanes = [];

    [Parameter(ParameterSetName = nameof(Density), Mandatory = true, Position = 0)]
    public double[]? Density { get; set; }

    [Parameter(ParameterSetName = nameof(InputObject), Mandatory = true, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter(Position = 1)]
    public double[]? MaxSpeed { get; set; }

    [Parameter]
    public Road? Road { get; set; }

    [Parameter]
    public double Tolerance { get; set; }

    [Parameter]
    public double Perturbation { get; set; }

    private protected override void Process()
    {
        if (Density is not null)
        {
            var road = Described() ?? RoadFactory.Create(new() { MaxSpeed = PaperSpeeds });
            double[] densities = Check.PerLane(nameof(Density), Density, road.LaneCount);
            Classify(road.Lanes.Aggregate(road, (state, lane) => state.WithDensity([lane.Number], new(road.Start, road.End, [densities[lane.Number - 1]], Smooth: false))));
        }
        else if (RoadConverter.Revive(InputObject!) is { } road)
        {
            Classify(road);
        }
        else if (InputObject!.BaseObject is SimulationResult result)
        {
            result.Lane.ToList().ForEach(Add);
        }
        else
        {
            Add(InputObject.AsLaneRow() ?? throw PipelineRows.Unexpected(InputObject, "a road, a Result, or the rows of -Output Lane"));
        }
    }

    private protected override void End() => Flush();

    private Road? Described() => Road ?? (MaxSpeed is null ? null : RoadFactory.Create(new() { MaxSpeed = MaxSpeed }));

    private void Classify(Road road) =>
        WriteObject(EquilibriumAnalysis.Of(road, Given(nameof(Tolerance), Tolerance), Given(nameof(Perturbation), Perturbation)), enumerateCollection: true);

    private void Add(LaneRow row)
    {
        if (lanes.Count > 0 && (row.Lane <= lanes[^1].Lane || row.Time != lanes[^1].Time))
        {
            TryItem(lanes[0], Flush);
        }

        lanes.Add(row);
        if (lanes.Count == row.Road?.LaneCount)
        {
            Flush();
        }
    }

    private void Flush()
    {
        LaneRow[] rows = [.. lanes];
        lanes.Clear();
        if (rows.Length > 0)
        {
            var road = Described() ?? rows[0].Road
                ?? throw InputException.Of("RoadNeeded", $"These rows have been through a file or a job, and no longer know their road. Give it with -Road, or its speeds with -MaxSpeed.");
            WriteObject(EquilibriumAnalysis.Of(road, rows, Given(nameof(Tolerance), Tolerance), Given(nameof(Perturbation), Perturbation)), enumerateCollection: true);
        }
    }
}
