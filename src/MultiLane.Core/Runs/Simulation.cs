namespace MultiLane;

/// <summary>Road → solver → observers → rows.</summary>
internal static class Simulation
{
    public static Solver CreateSolver(Road road, SimulationSettings settings, CancellationToken cancellation) =>
        settings.Model == SimulationModel.Macro
            ? new MacroSolver(new RoadModel(road), settings, cancellation)
            : new MicroSolver(new RoadModel(road), settings, cancellation);

    /// <summary>Emits each row as soon as it is known, and returns the solver as the run leaves it.</summary>
    public static Solver Run(
        Road road,
        SimulationSettings settings,
        SimulationOutput output,
        Action<object> emit,
        RunContext context
    )
    {
        CheckOutput(road, settings, output);
        var solver = CreateSolver(road, settings, context.Cancellation);
        var result = output == SimulationOutput.Result ? new SimulationResult(road, settings) : null;
        Action<Row> sink = result is null ? emit : result.Keep;
        var observers = new List<IObserver>();

        // Queues at the ends of a run matter on a real road; the paper's open roads start congested on purpose.
        bool warns = !road.IsRing && solver.Model.Discharges;
        var summary =
            warns || Wants(SimulationOutput.Summary) || Wants(SimulationOutput.TravelTime)
                ? new SummaryObserver(
                    solver,
                    Wants(SimulationOutput.TravelTime) ? sink : null,
                    output == SimulationOutput.TravelTime ? settings.SampleInterval : null
                )
                : null;
        Add(summary is not null, () => summary!);
        Add(Wants(SimulationOutput.Lane), () => new SampleObserver(settings, () => Snapshots.Lanes(solver, sink)));
        Add(Wants(SimulationOutput.Cell), () =>
            new SampleObserver(settings, () => Snapshots.Cells(solver, sink, context.Cancellation))
        );
        Add(Wants(SimulationOutput.Detector), () => new DetectorObserver(solver, sink));
        Add(result is not null, () => new SpaceTimeRecorder(solver, result!.Field));
        if (solver is MicroSolver micro)
        {
            Add(Wants(SimulationOutput.Vehicle), () =>
                new SampleObserver(settings, () => Snapshots.Vehicles(micro, sink, context.Cancellation))
            );
            micro.LaneChanged = Wants(SimulationOutput.LaneChange)
                ? change => sink(Snapshots.LaneChange(road, change))
                : null;
        }

        Drive(solver, [.. observers], context);
        string[] warnings = warns ? [.. RunWarnings.For(solver, summary!)] : [];
        Array.ForEach(warnings, context.Warn);
        if (Wants(SimulationOutput.Summary))
        {
            var row = summary!.ToRow(solver);
            emit(result?.Finish(row, warnings) ?? (object)row);
        }

        return solver;

        bool Wants(SimulationOutput rows) => output == rows || output == SimulationOutput.Result;

        void Add(bool wanted, Func<IObserver> create)
        {
            if (wanted)
            {
                observers.Add(create());
            }
        }
    }

    /// <summary>Shows the solver to the observers, from where it stands to the end of the run.</summary>
    public static void Drive(Solver solver, IObserver[] observers, RunContext context)
    {
        double duration = solver.Settings.Duration;
        while (true)
        {
            double stop = duration,
                pause = double.PositiveInfinity;
            bool done = solver.Time >= duration;
            foreach (var observer in observers)
            {
                observer.Observe(solver);
                (stop, pause) = (Math.Min(stop, observer.NextStop), Math.Min(pause, observer.NextPause));
                done |= observer.EndsRun;
            }

            if (done)
            {
                return;
            }

            context.Cancellation.ThrowIfCancellationRequested();
            context.ReportProgress(solver.Time / duration);
            solver.AdvanceToward(stop, pause);
        }
    }

    private static void CheckOutput(Road road, SimulationSettings settings, SimulationOutput output)
    {
        if (
            settings.Model == SimulationModel.Macro
            && output is SimulationOutput.Vehicle or SimulationOutput.LaneChange
        )
        {
            throw InputException.Of(
                "InvalidOutput",
                $"-Output is {output}, but the macroscopic model has no single vehicles. Use Invoke-MicroSimulation."
            );
        }

        if (output == SimulationOutput.Detector && road.Detectors.Count == 0)
        {
            throw InputException.Of(
                "NoDetectors",
                $"-Output is Detector, but the road has none. Add one with Add-Detector."
            );
        }

        if (output == SimulationOutput.Result)
        {
            double samples = 1 + (settings.Duration / settings.SampleInterval ?? 0);
            double readings = road.Detectors.Sum(detector => settings.Duration / detector.Interval);
            SimulationResult.RequireRoom((samples * (settings.CellCount + 1.0) + readings) * road.LaneCount);
        }
    }
}
