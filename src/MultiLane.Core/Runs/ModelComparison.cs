namespace MultiLane;

/// <summary>Runs the macroscopic model once and the microscopic one over consecutive seeds, on one grid.</summary>
internal static class ModelComparison
{
    public static IEnumerable<ComparisonRow> Run(Road road, SimulationOptions options, int runs, RunContext context)
    {
        Check.Between("Runs", runs, 1, 1_000_000);
        var microSettings = new SimulationSettings(road, options with { Model = SimulationModel.Micro });
        road = microSettings.VehicleCount is { } counts ? WithVehicles(road, counts) : road;
        var settings = new SimulationSettings(road, options with { Model = SimulationModel.Macro });
        SimulationResult.RequireRoom(
            (2 + (settings.Duration / settings.SampleInterval ?? 0)) * settings.CellCount * road.LaneCount
        );
        var macro = Sample(road, settings, context.Quiet);
        bool fillsPastHalf =
            road.SafeDensity > PaperRule.Mu && macro.Exists(sample => sample.Cells.Max() > PaperRule.Mu);
        if (fillsPastHalf && road.LaneCount > 1)
        {
            context.Warn(ModelWarnings.ModelsDifferPastHalfFull());
        }

        var totals = macro.ConvertAll(sample => new Total(new double[sample.Cells.Length]));
        OrderedWork.Run(runs, options.ThreadCount, SampleMicro, AddRun, context);
        return macro.Zip(totals, (sample, total) => new ComparisonRow
            {
                Time = sample.Time,
                Lane = sample.Lane.Number,
                MacroDensity = sample.Mean * sample.Lane.JamDensity,
                MicroDensity = total.Mean * sample.Lane.JamDensity,
                MicroStdDev = Math.Sqrt(total.Squares / Math.Max(runs - 1, 1)) * sample.Lane.JamDensity,
                L1Distance =
                    sample.Cells.Zip(total.Cells, (density, sum) => Math.Abs(density - sum / runs)).Average()
                    * sample.Lane.JamDensity,
                Runs = runs,
                Profiles = new(
                    [.. sample.Cells.Select(density => density * sample.Lane.JamDensity)],
                    [.. total.Cells.Select(sum => sum / runs * sample.Lane.JamDensity)]
                ),
                Clock = road.Clock?.ToClock(sample.Time),
                Units = road.Units,
                Road = road,
            });

        List<LaneSample> SampleMicro(int run, RunContext quiet)
        {
            int seed = unchecked((options.Seed ?? 1) + run);
            return Sample(road, new(road, options with { Model = SimulationModel.Micro, Seed = seed }), quiet);
        }

        void AddRun(int _, List<LaneSample> samples)
        {
            foreach (var (total, sample) in totals.Zip(samples))
            {
                total.Add(sample);
            }
        }
    }

    /// <summary>
    /// Scales each lane's density to hold its count, so that both models start with the same vehicles.
    /// </summary>
    private static Road WithVehicles(Road road, IReadOnlyList<int> counts) =>
        road with
        {
            StartsSteady = false,
            Lanes = [.. road.Lanes.Zip(counts, (lane, count) => lane with { Density = Holding(road, lane, count) })],
        };

    private static DensityProfile Holding(Road road, Lane lane, int count)
    {
        var shape = road.Density[lane.Number - 1] > 0 ? road.InitialDensity(lane) : road.EvenDensity(lane);
        var pieces = shape.Pieces().ToList();
        double held = pieces.Sum(piece => piece.Integral(piece.From, piece.To)) * road.VehiclesPerDensity;
        double highest = pieces.Select(piece => piece.At((piece.From + piece.To) / 2)).Append(0).Max();
        double most = held > 0 ? Math.Floor(held * lane.JamDensity / highest * (1 + 1e-12)) : 0;
        if (count > most)
        {
            throw InputException.Of(
                "VehiclesDoNotFit",
                $"-VehicleCount is {count} in lane {lane.Number}, but spread as its density is, more than {most} would "
                    + $"stand closer than in a jam. Give fewer, or shorter vehicles with Set-Road."
            );
        }

        double scale = count == 0 ? 0 : count / held;
        return new([.. shape.Patches.Select(patch => patch with { Values = [.. patch.Values.Select(Scaled)] })]);

        double Scaled(double density) => Math.Min(density * scale, lane.JamDensity);
    }

    private static List<LaneSample> Sample(Road road, SimulationSettings settings, RunContext context)
    {
        var solver = Simulation.CreateSolver(road, settings, context.Cancellation);
        var samples = new List<LaneSample>();
        double[] speeds = new double[settings.CellCount];
        Simulation.Drive(solver, [new SampleObserver(settings, Keep)], context);
        return samples;

        void Keep()
        {
            foreach (var lane in road.Lanes)
            {
                samples.Add(new(solver.Time, lane, solver.Measure(lane.Number - 1).Mean, new double[speeds.Length]));
                solver.ReadCells(lane.Number - 1, 0, samples[^1].Cells, speeds);
            }
        }
    }

    /// <summary>One lane's mean density and cell densities at one time, as fractions of jam density.</summary>
    private sealed record LaneSample(double Time, Lane Lane, double Mean, double[] Cells);

    /// <summary>
    /// The sum of the runs' profiles, and the running mean and sum of squares of Welford (1962, Technometrics 4): mₙ =
    /// mₙ₋₁ + (x − mₙ₋₁)/n and Sₙ = Sₙ₋₁ + (x − mₙ₋₁)(x − mₙ).
    /// </summary>
    private sealed class Total(double[] cells)
    {
        private int count;

        public double[] Cells { get; } = cells;
        public double Mean { get; private set; }
        public double Squares { get; private set; }

        public void Add(LaneSample sample)
        {
            double away = sample.Mean - Mean;
            count++;
            Mean += away / count;
            Squares += away * (sample.Mean - Mean);
            for (int i = 0; i < Cells.Length; i++)
            {
                Cells[i] += sample.Cells[i];
            }
        }
    }
}
