namespace MultiLane.PS;

/// <summary>
/// Takes roads, results and Lane rows from a pipeline, and classifies each state as soon as all its lanes are there.
/// </summary>
internal sealed class EquilibriumInput(
    Road? givenRoad,
    double? tolerance,
    double? perturbation,
    Action<EquilibriumRow> emit
)
{
    private readonly List<LaneRow> lanes = [];

    public void Add(Road road) => EquilibriumAnalysis.Of(road, tolerance, perturbation).ForEach(emit);

    public void Add(PSObject input, PipedText? text = null)
    {
        if (RoadConverter.Revive(input) is { } road)
        {
            Add(road);
            return;
        }

        if (input.BaseObject is SimulationResult result)
        {
            foreach (var row in result.Lane)
            {
                Add(row);
            }

            return;
        }

        Add(
            input.AsLaneRow(text)
                ?? throw PipelineRows.Unexpected(input, "a road, a Result, or the rows of -Output Lane")
        );
    }

    public void Finish() => Classify(Take());

    private void Add(LaneRow row)
    {
        bool startsAnother = lanes.Count > 0 && (row.Lane <= lanes[^1].Lane || row.Time != lanes[^1].Time);
        LaneRow[] earlier = startsAnother ? Take() : [];

        // The row is kept first, so that it survives an error in the state before it.
        lanes.Add(row);
        Classify(earlier);
        bool hasAllLanes = lanes.Count == row.Road?.LaneCount;
        if (hasAllLanes)
        {
            Classify(Take());
        }
    }

    private LaneRow[] Take()
    {
        LaneRow[] rows = [.. lanes];
        lanes.Clear();
        return rows;
    }

    private void Classify(LaneRow[] rows)
    {
        if (rows.Length == 0)
        {
            return;
        }

        var road = givenRoad ?? rows[0].Road;
        if (road is null)
        {
            throw InputException.Of(
                "RoadNeeded",
                $"These rows have been through a file or a job, and no longer know their road. "
                    + $"Give it to Get-EquilibriumClass with -Road, or its speeds with -MaxSpeed."
            );
        }

        EquilibriumAnalysis.Of(road, rows, tolerance, perturbation).ForEach(emit);
    }
}
