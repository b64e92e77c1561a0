namespace MultiLane;

/// <summary>
/// One call of a planner: what it was asked, and what it warned of. Its rows share it until they leave the session,
/// so a report can tell searches apart and state their terms.
/// </summary>
internal sealed class PlannerCall(Project project)
{
    public Project Project { get; } = project;
    public ShiftRules? Rules { get; init; }
    public RiskTrial? Trial { get; init; }
    public double? Confidence { get; init; }

    /// <summary>The shortest opening that a chart offers, in seconds.</summary>
    public double? MinDuration { get; init; }

    public bool IsNightly { get; init; }

    /// <summary>The work as it was asked for, before any capacity was varied.</summary>
    public Work? Work { get; init; }

    /// <summary>The side from which a chart shuts lanes.</summary>
    public RoadSide Side { get; init; }

    /// <summary>The rows that the planner gave, of which a report may get only some.</summary>
    public int RowCount { get; set; }
    public List<Warning> Warnings { get; } = [];

    /// <summary>A context that also keeps the warnings.</summary>
    public RunContext Noting(RunContext context) =>
        context with
        {
            Warn = warning =>
            {
                Warnings.Add(warning);
                context.Warn(warning);
            },
        };
}
