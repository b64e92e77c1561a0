namespace MultiLane.Tests;

internal static class Runs
{
    public static MacroSolver Macro(Road road, SimulationOptions options, Type? pack = null) =>
        new(
            new RoadModel(road),
            new SimulationSettings(road, options) { Pack = pack ?? Packs.Supported[0] },
            CancellationToken.None
        );

    public static MicroSolver Micro(Road road, SimulationOptions options, Type? pack = null) =>
        new(
            new RoadModel(road),
            new SimulationSettings(road, options with { Model = SimulationModel.Micro })
            {
                Pack = pack ?? Packs.Supported[0],
            },
            CancellationToken.None
        );

    public static T ToEnd<T>(this T solver, params IObserver[] observers)
        where T : Solver
    {
        Simulation.Drive(solver, observers, RunContext.Silent);
        return solver;
    }

    /// <summary>Runs to the end, checking after every single step.</summary>
    public static void StepByStep(this Solver solver, Action check)
    {
        while (solver.Time < solver.Settings.Duration)
        {
            solver.AdvanceToward(solver.Settings.Duration, pause: solver.Time);
            check();
        }
    }

    /// <summary>The densities. None may be NaN, which would equal another NaN and slip through a maximum.</summary>
    public static double[][] State(this MacroSolver solver)
    {
        var lanes = Enumerable.Range(0, solver.Model.LaneCount);
        double[][] state = [.. lanes.Select(lane => solver.Densities(lane).ToArray())];
        Assert.True(state.All(lane => Array.TrueForAll(lane, double.IsFinite)), "A density is not finite.");
        return state;
    }

    public static double OnRoad(this Solver solver) =>
        Enumerable.Range(0, solver.Model.LaneCount).Sum(lane => solver.Measure(lane).Vehicles);

    public static List<T> Rows<T>(this Road road, SimulationOutput output, SimulationOptions options)
    {
        var rows = new List<T>();
        Simulation.Run(road, new(road, options), output, row => rows.Add((T)row), RunContext.Silent);
        return rows;
    }

    /// <summary>The bytes that the later half of a run allocates, once the first half has warmed it up.</summary>
    public static long AllocatedLate(Solver solver, params IObserver[] observers)
    {
        long before = 0;
        var context = RunContext.Silent with
        {
            ReportProgress = done => before = done < 0.5 ? GC.GetAllocatedBytesForCurrentThread() : before,
        };
        Simulation.Drive(solver, observers, context);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
