namespace MultiLane;

/// <summary>The follow-the-leader model: each step, vehicles move, come and go, and then change lanes.</summary>
internal sealed class MicroSolver : Solver
{
    private const int StepsPerTick = 32;

    private readonly MotionKernel[] motion;
    private readonly LaneField[] fields;
    private readonly LaneChanger changer;
    private readonly Crossings crossings;
    private readonly MicroEntry? entry;
    private readonly MicroOnRamp[] ramps;
    private readonly CancellationToken cancellation;
    private CapacityGate[] gates = [];
    private int nextId = 1;

    public MicroSolver(RoadModel model, SimulationSettings settings, CancellationToken cancellation)
        : base(model, settings, StableStep(model), StepsPerTick)
    {
        var road = model.Road;
        int[] counts = Placement.Counts(model, settings.VehicleCount);
        Limits.Require(
            "TooManySteps",
            "vehicle updates",
            counts.Sum() * settings.Duration / StepLength,
            Limits.Updates,
            "Shorten -Duration, or use fewer vehicles."
        );
        this.cancellation = cancellation;
        Lanes = [.. Enumerable.Range(0, model.LaneCount).Select(index => new VehicleLane(model, index))];
        ChangeLayout();
        foreach (var lane in Lanes)
        {
            Placement.Fill(lane, model, counts[lane.Index], nextId);
            nextId += lane.Count;
            double headwayAtExit = lane.Spacing / road.InitialDensityAt(road.Lanes[lane.Index], road.End);
            lane.ExitHeadway = model.Discharges ? VehicleLane.Far : Math.Min(headwayAtExit, VehicleLane.Far);
        }

        motion = [.. Lanes.Select(lane => MotionKernel.Create(settings.Pack, lane, road))];
        fields = [.. Lanes.Select(lane => new LaneField(lane, Grid))];
        changer = new(model, Lanes, settings.Seed!.Value, settings.CoolDown!.Value);
        crossings = new(model, Ledger);
        entry = road.IsRing ? null : new(model, Lanes, Ledger.Entry, NewId);
        ramps = [.. road.OnRamps.Select((ramp, i) => new MicroOnRamp(JoinsAt(ramp), Lanes, Ledger.OnRamps[i], NewId))];

        double JoinsAt(OnRamp ramp) => Math.Min(road.Along(ramp.Position), Math.BitDecrement(road.Length));
    }

    public VehicleLane[] Lanes { get; }

    public Action<LaneChange>? LaneChanged
    {
        get => changer.Changed;
        set => changer.Changed = value;
    }

    public override LaneMeasure Measure(int lane) => fields[lane].Measure();

    public override void ReadCells(int lane, int first, Span<double> density, Span<double> speed) =>
        fields[lane].ReadCells(first, density, speed);

    public override void Survey(int first, int count, CrossSections into)
    {
        into.Clear(0, count);
        foreach (var field in fields)
        {
            field.Survey(first, count, into, Settings.QueueSpeedFraction);
        }
    }

    protected override void ChangeLayout()
    {
        var zones = ZoneBuilder.Build(Model, Time);
        foreach (var lane in Lanes)
        {
            lane.Zones = zones[lane.Index];
        }

        gates = [.. CapacityGate.For(Model.Road, Lanes, Time)];
    }

    protected override void TakeSteps(int count, double length)
    {
        for (int step = 1; step <= count; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Move(length);
            entry?.Admit(length);
            foreach (var lane in Lanes)
            {
                crossings.Record(lane, length);
            }

            foreach (var ramp in ramps)
            {
                ramp.Admit(length);
            }

            if (Lanes.Length > 1)
            {
                changer.ChangeLanes(Math.Min(Time + step * length, Settings.Duration), length);
            }
        }
    }

    private int NewId() => nextId++;

    private void Move(double step)
    {
        Courtesy.AskAtClosures(Lanes);
        Array.ForEach(ramps, static ramp => ramp.AskForRoom());
        Array.ForEach(gates, static gate => gate.HoldBack());
        foreach (var lane in Lanes)
        {
            motion[lane.Index].Move(step);
            lane.Yields.Clear();
        }

        foreach (var gate in gates)
        {
            gate.CountPassed(step);
        }
    }

    /// <summary>
    /// Half the time in which a headway relaxes, 1/max V′(h), which is well inside the method's stable region. Up to
    /// eight times shorter, so that a step holds at most half a lane-change test, and never half a lap long.
    /// </summary>
    private static double StableStep(RoadModel model)
    {
        const int Samples = 1024;
        double steepest = 0;
        for (int lane = 0; lane < model.LaneCount; lane++)
        {
            for (int i = 1; i < Samples; i++)
            {
                double low = (double)i / Samples;
                double high = (i + 1.0) / Samples;
                double speedGain = model.Laws[lane].Speed(low) - model.Laws[lane].Speed(high);
                steepest = Math.Max(steepest, speedGain / (1 / low - 1 / high) * model.Jam[lane]);
            }
        }

        double stable = Math.Min(0.5 / steepest, 0.25 * model.Road.Length / model.MaxFreeSpeed);
        return model.LaneCount == 1 ? stable : Math.Clamp(0.5 / model.Road.LaneChangeRate, stable / 8, stable);
    }
}
