namespace MultiLane;

/// <summary>Why a case has no result.</summary>
internal sealed record CaseFailure(string Id, string Message)
{
    public static CaseFailure Of(InputException failure) => new(failure.ErrorId, failure.Message);
}

/// <summary>A run's totals, each lane's mean density at its end, and its warnings; or its failure.</summary>
internal sealed record CaseResult(SummaryRow? Summary, double[]? MeanDensity, string[]? Warnings, CaseFailure? Failure)
{
    public static CaseResult Failed(CaseFailure failure) => new(null, null, null, failure);
}

/// <summary>
/// One run of a sweep, numbered from 1. A case whose road could not be made has a failure in its place.
/// </summary>
internal sealed record SweepCase(
    int Number,
    SweepParameter[] Parameters,
    SimulationOptions Options,
    Road? Road,
    CaseFailure? Failure
)
{
    public const double MostCases = 1e6;

    public CaseResult Run(RunContext context)
    {
        if (Road is null)
        {
            return CaseResult.Failed(Failure!);
        }

        try
        {
            SummaryRow? summary = null;
            var warnings = new List<string>();
            var settings = new SimulationSettings(Road, Options with { ThreadCount = 1 });
            var collecting = context with { Warn = warning => warnings.Add(warning.Text) };
            var solver = Simulation.Run(
                Road,
                settings,
                SimulationOutput.Summary,
                row => summary = (SummaryRow)row,
                collecting
            );
            double[] densities = [.. Road.Lanes.Select(lane => solver.Measure(lane.Number - 1).Mean * lane.JamDensity)];
            return new(summary, densities, [.. warnings], null);
        }
        catch (InputException failure)
        {
            return CaseResult.Failed(CaseFailure.Of(failure));
        }
    }

    public override string ToString()
    {
        string values = string.Join(", ", Parameters.Select(parameter => $"{parameter.Name} = {parameter.Value}"));
        return Parameters.Length == 0 ? $"Case {Number}" : $"Case {Number} ({values})";
    }
}
