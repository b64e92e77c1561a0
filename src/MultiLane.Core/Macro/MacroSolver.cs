namespace MultiLane;

/// <summary>The balance law, by finite volumes: transport, then lane changes.</summary>
internal sealed unsafe class MacroSolver : Solver
{
    /// <summary>
    /// With no wave on the road the adaptive step would be unbounded; it stops at this many fixed steps.
    /// </summary>
    private const double LongestAdaptiveStep = 10;

    private readonly AlignedRows cells;
    private readonly LayoutBuilder builder;
    private readonly TiledStepper? tiles;
    private readonly CancellationToken cancellation;
    private Layout layout;

    public MacroSolver(
        RoadModel model,
        SimulationSettings settings,
        CancellationToken cancellation,
        RoadEnds? ends = null
    )
        : base(
            model,
            settings,
            FixedStep(model, settings),
            Math.Clamp(settings.Grid.CellCount / 24, 1, TiledStepper.MaxDepth)
        )
    {
        int lanes = model.LaneCount;
        int faces = settings.Order == 2 ? lanes : 0;
        this.cancellation = cancellation;
        cells = new AlignedRows(lanes + 2 * faces, Grid.CellCount);
        var laneCells = new LaneCells[lanes];
        for (int lane = 0; lane < lanes; lane++)
        {
            var described = model.Road.Lanes[lane];
            model.Road.InitialDensity(described).Fill(cells.Row(lane), Grid, described.JamDensity);
            laneCells[lane] = new(cells[lane], cells[lane + faces], cells[lane + 2 * faces]);
        }

        double[]? entryDensity = model.Road.Demand is null ? [.. laneCells.Select(lane => lane.Density[0])] : null;
        double[]? exitDensity = model.Discharges ? new double[lanes] : null;
        Ends = ends ?? new(entryDensity, exitDensity);
        builder = new LayoutBuilder(model, settings, laneCells, Ledger, Ends);
        layout = builder.Build(0);
        tiles =
            settings.Order == 1 ? TiledStepper.For(Grid.CellCount, lanes, settings.ThreadCount, cancellation) : null;
    }

    public RoadEnds Ends { get; }

    protected override bool HasFixedStep => Settings.TimeStep == TimeStepMode.Fixed;

    /// <summary>A lane's densities, as fractions of its jam density.</summary>
    public Span<double> Densities(int lane) => cells.Row(lane);

    public Checkpoint Save() =>
        new(
            Progress,
            Ledger.Save(),
            [.. Enumerable.Range(0, Model.LaneCount).Select(lane => Densities(lane).ToArray())]
        );

    public void Restore(Checkpoint checkpoint)
    {
        for (int lane = 0; lane < Model.LaneCount; lane++)
        {
            checkpoint.Densities[lane].CopyTo(Densities(lane));
        }

        Ledger.Restore(checkpoint.Ledger);
        Resume(checkpoint.Progress);
    }

    public override LaneMeasure Measure(int lane)
    {
        var sums = Sums(lane);
        double count = Grid.CellCount;
        double offset = sums.Offset / count;
        double mean = Math.Max(sums.Shift + offset, 0);
        double speed = mean > 1e-12 ? Math.Max(sums.Flow / count / mean, 0) : Model.Laws[lane].FreeSpeed;
        double deviation = Math.Sqrt(Math.Max(sums.SquaredOffset / count - offset * offset, 0));
        return new(mean, deviation, sums.Min, sums.Max, speed, mean * Grid.Length * Model.Jam[lane]);
    }

    public override void ReadCells(int lane, int first, Span<double> density, Span<double> speed)
    {
        Densities(lane).Slice(first, density.Length).CopyTo(density);
        for (int i = 0; i < density.Length; i++)
        {
            speed[i] = layout.Sections[layout.SectionAt(first + i)].Lanes[lane].Kernel.Law.Speed(density[i]);
        }
    }

    [MethodImpl(Hot)]
    public override void Survey(int first, int count, CrossSections into)
    {
        int from = first;
        for (int index = layout.SectionAt(first); from < first + count; index++)
        {
            var section = layout.Sections[index];
            int to = Math.Min(section.End, first + count);
            bool blocked = to == section.End && IsBlocked(index);
            into.Clear(from - first, to - from);
            foreach (var lane in section.Lanes)
            {
                lane.Measure.Survey(
                    lane.Cells.Density + from,
                    to - from,
                    lane.IsOpen ? CrossSections.OpenTrace : CrossSections.ClosedTrace,
                    into,
                    from - first
                );
            }

            if (blocked)
            {
                into.Stop(to - 1 - first);
            }

            from = to;
        }
    }

    protected override void ChangeLayout() => layout = builder.Build(Time);

    protected override void TakeSteps(int count, double length)
    {
        var step = new Step(Steps, length);
        if (tiles is not null)
        {
            tiles.Advance(layout, step, count);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Settings.Order == 2)
            {
                layout.AdvanceAllSecondOrder(step.Later(i));
            }
            else
            {
                layout.AdvanceAll(step.Later(i));
            }
        }
    }

    /// <summary>
    /// A wall, a ramp, a jump in the law or a demand can start any wave, so with one of those the step is the fixed
    /// one.
    /// </summary>
    protected override double AdaptiveStep()
    {
        var road = Model.Road;
        bool hasFeatures = road.Closures.Count + road.SpeedLimits.Count + road.OnRamps.Count + road.OffRamps.Count > 0;
        bool hasOpenExit = !road.IsRing && Model.Discharges;
        if (hasFeatures || hasOpenExit)
        {
            return StepLength;
        }

        double fastest = 0;
        double bound = 0;
        for (int lane = 0; lane < Model.LaneCount; lane++)
        {
            var sums = Sums(lane);
            var law = Model.Laws[lane];

            // At second order lane changes come first, and may start faster waves than the cells show.
            double local =
                Settings.Order == 2 && Model.LaneCount > 1
                    ? law.MaxWaveSpeed
                    : Math.Max(law.WaveSpeed(sums.Min), law.WaveSpeed(sums.Max));
            fastest = Math.Max(fastest, road.IsRing ? local : Math.Max(local, law.WaveSpeed(Ends.EntryDensity![lane])));
            bound = Math.Max(bound, law.MaxWaveSpeed);
        }

        return StepLength * Math.Min(bound / fastest, LongestAdaptiveStep);
    }

    /// <summary>
    /// The condition of Courant, Friedrichs and Lewy: Δt = CFL·Δx / max|f′|, halved at second order. It stays a hair
    /// under CFL 1, so that rounding cannot take more from a cell than it holds.
    /// </summary>
    private static double FixedStep(RoadModel model, SimulationSettings settings) =>
        Math.Min(settings.Cfl!.Value, 1 - 1e-14)
        * settings.Grid.CellLength
        / model.Laws.Max(law => law.MaxWaveSpeed)
        / settings.Order!.Value;

    /// <summary>
    /// No open lane of the section goes on, so whoever is in its last cell stands, whatever the density there.
    /// </summary>
    private bool IsBlocked(int index)
    {
        var lanes = layout.Sections[index].Lanes;
        var next = layout.Junctions[index + 1];
        bool anyWall = false;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            if (lanes[lane].IsOpen && !next.IsWall(lane))
            {
                return false;
            }

            anyWall |= lanes[lane].IsOpen;
        }

        return anyWall;
    }

    private CellSums Sums(int lane)
    {
        double start = cells[lane][0];
        var sums = new CellSums(start, 0, 0, 0, start, start);
        foreach (var section in layout.Sections)
        {
            section.Lanes[lane].Measure.Sum(cells[lane] + section.First, section.End - section.First, ref sums);
        }

        return sums;
    }
}
