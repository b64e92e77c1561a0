namespace MultiLane;

/// <summary>Where a run stands. Grid steps counts the whole steps of the time grid, which a stop may split in two.</summary>
internal readonly record struct SolverProgress(double Time, long Steps, long GridSteps, bool OnGrid);

/// <summary>A lane's density as a fraction of jam density, its vehicles' mean speed, and their number.</summary>
internal readonly record struct LaneMeasure(
    double Mean,
    double StdDev,
    double Min,
    double Max,
    double Speed,
    double Vehicles
);

/// <summary>
/// What both models share: the clock, and the view of the traffic that observers get. Steps lie on one time grid from
/// the start of the run; an event splits the step that it falls in and leaves the later ones where they were.
/// </summary>
internal abstract class Solver
{
    private readonly int stepsPerTick;
    private double nextLayoutChange,
        nextDemandChange;

    protected Solver(RoadModel model, SimulationSettings settings, double stepLength, int stepsPerTick)
    {
        (Model, Settings, StepLength, this.stepsPerTick) = (model, settings, stepLength, stepsPerTick);
        double steps = settings.Duration / stepLength;
        Limits.Require(
            "TooManySteps",
            "steps",
            steps,
            Limits.Steps,
            "Shorten -Duration, or use larger cells or vehicles."
        );
        Limits.Require(
            "TooManySteps",
            "lane-cell updates",
            steps * Grid.CellCount * model.LaneCount,
            Limits.Updates,
            "Shorten -Duration or lower -CellCount."
        );
        Ledger = new Ledger(model);
        nextLayoutChange = RoadModel.NextAfter(model.LayoutChanges, 0);
        ChangeDemand();
    }

    public RoadModel Model { get; }
    public SimulationSettings Settings { get; }
    public Grid Grid => Settings.Grid;
    public Ledger Ledger { get; }
    public double StepLength { get; }
    public double Time => Progress.Time;
    public long Steps => Progress.Steps;

    /// <summary>Whether totals should be measured now: every few steps, and when a closure or a limit starts or ends.</summary>
    public bool IsTick { get; private set; } = true;

    protected SolverProgress Progress { get; private set; } = new(0, 0, 0, true);

    protected virtual bool HasFixedStep => true;

    public abstract LaneMeasure Measure(int lane);

    /// <summary>Densities, as fractions of jam density, and speeds of the cells from the first on.</summary>
    public abstract void ReadCells(int lane, int first, Span<double> density, Span<double> speed);

    public abstract void Survey(int first, int count, CrossSections into);

    /// <summary>Advances to the stop, or less far: to the next tick or event, or the first whole step past the pause.</summary>
    public void AdvanceToward(double stop, double pause = double.PositiveInfinity)
    {
        var (time, steps, gridSteps, onGrid) = Progress;
        stop = Math.Min(stop, Math.Min(nextLayoutChange, nextDemandChange));
        double length = HasFixedStep ? StepLength : AdaptiveStep();
        double gridTime = HasFixedStep ? (gridSteps + 1) * length : time + length,
            slack = 1e-9 * length + 1e-15 * stop;
        int count = 1;
        if (gridTime > stop + slack)
        {
            (length, gridTime, onGrid) = (stop - time, stop, !HasFixedStep);
        }
        else if (!onGrid)
        {
            (length, gridSteps, onGrid) = (gridTime - time, gridSteps + 1, true);
        }
        else
        {
            double whole = Math.Min(Math.Floor((stop + slack) / length), Math.Ceiling(pause / length)) - gridSteps;
            count = HasFixedStep ? (int)Math.Clamp(whole, 1, stepsPerTick - gridSteps % stepsPerTick) : 1;
            gridSteps += count;
            gridTime = HasFixedStep ? gridSteps * length : gridTime;
        }

        TakeSteps(count, length);
        IsTick = gridSteps != Progress.GridSteps && gridSteps % stepsPerTick == 0;
        Progress = new(gridTime >= stop - slack ? stop : gridTime, steps + count, gridSteps, onGrid);
        if (Time >= nextDemandChange)
        {
            ChangeDemand();
        }

        if (Time >= nextLayoutChange)
        {
            Resume(Progress);
        }
    }

    protected void Resume(SolverProgress progress)
    {
        (Progress, IsTick) = (progress, true);
        nextLayoutChange = RoadModel.NextAfter(Model.LayoutChanges, Time);
        ChangeLayout();
        ChangeDemand();
    }

    protected virtual double AdaptiveStep() => StepLength;

    protected abstract void TakeSteps(int count, double length);

    protected abstract void ChangeLayout();

    private void ChangeDemand()
    {
        nextDemandChange = RoadModel.NextAfter(Model.DemandChanges, Time);
        Ledger.Entry.Rate = Model.EntryRate(Time);
        for (int ramp = 0; ramp < Ledger.OnRamps.Length; ramp++)
        {
            Ledger.OnRamps[ramp].Rate = Model.RampRate(ramp, Time);
        }
    }
}
