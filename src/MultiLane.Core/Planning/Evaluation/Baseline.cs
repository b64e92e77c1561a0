namespace MultiLane;

/// <summary>The run without the work, kept as checkpoints.</summary>
internal sealed class Baseline : IObserver
{
    private const double MostMarks = 8192;
    private const double MostKeptCells = 3e7;
    private const double StepsBetweenMarks = 128;

    /// <summary>
    /// As a fraction of jam density, and in waiting vehicles: a difference that no later figure can show.
    /// </summary>
    private const double Agreement = 1e-8;

    private readonly List<Mark> marks = [];
    private readonly List<double> times = [];
    private readonly SummaryObserver summary;
    private readonly double spacing;

    /// <summary>Other observers, made for the run's summary, may follow the same run.</summary>
    public Baseline(
        RoadModel model,
        SimulationSettings settings,
        RunContext context,
        Func<SummaryObserver, IObserver[]>? others = null
    )
    {
        var solver = new MacroSolver(model, settings, context.Cancellation);
        double room = Math.Clamp(MostKeptCells / settings.CellCount / model.LaneCount, 1, MostMarks);
        spacing = Math.Max(settings.Duration / room, StepsBetweenMarks * solver.StepLength);
        summary = new SummaryObserver(solver);
        Simulation.Drive(solver, [summary, this, Record.Recorder(summary), .. others?.Invoke(summary) ?? []], context);
        End = new(solver.Save(), summary);
        Totals = summary.ToRow(solver);
    }

    public NoBuildRecord Record { get; } = new();
    public Mark End { get; }
    public SummaryRow Totals { get; }

    public void Observe(Solver solver)
    {
        bool isDue = marks.Count == 0 || solver.Time >= times[^1] + spacing;
        if (solver.IsTick && isDue)
        {
            marks.Add(new(((MacroSolver)solver).Save(), summary.Copy()));
            times.Add(solver.Time);
        }
    }

    /// <summary>The last checkpoint before the time, or else the first.</summary>
    public Mark Before(double time)
    {
        int found = times.BinarySearch(time);
        int atOrAfter = found >= 0 ? found : ~found;
        return marks[Math.Max(atOrAfter - 1, 0)];
    }

    /// <summary>The checkpoint at the solver's time, if there is one and the solver's traffic is the same.</summary>
    public Mark? Matching(MacroSolver solver)
    {
        int index = times.BinarySearch(solver.Time);
        if (index < 0)
        {
            return null;
        }

        var state = marks[index].State;
        for (int lane = 0; lane < state.Densities.Length; lane++)
        {
            if (!Agree(solver.Densities(lane), state.Densities[lane]))
            {
                return null;
            }
        }

        for (int source = 0; source < state.Ledger.Sources.Length; source++)
        {
            if (Math.Abs(solver.Ledger.Sources[source].Waiting - state.Ledger.Sources[source].Waiting) > Agreement)
            {
                return null;
            }
        }

        bool divertsAlike = solver
            .Ledger.Detours.Zip(state.Ledger.Detours)
            .All(pair => Math.Abs(pair.First.Share - pair.Second.Share) <= Agreement);
        return divertsAlike ? marks[index] : null;
    }

    private static bool Agree(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        for (int i = 0; i < first.Length; i++)
        {
            if (Math.Abs(first[i] - second[i]) > Agreement)
            {
                return false;
            }
        }

        return true;
    }

    internal sealed record Mark(Checkpoint State, SummaryObserver Summary);
}
