namespace MultiLane;

/// <summary>A plan's road without its work, run with the same settings by either model.</summary>
internal sealed class UsualRun
{
    private readonly Dictionary<double, (double Delay, DetourUse Diverted)> totalsBefore = [];

    /// <summary>The totals are kept as they stand at the last tick before each of the rising times.</summary>
    public UsualRun(Road road, SimulationSettings settings, double[] times, RunContext context)
    {
        Queues = new(settings.Duration);
        if (settings.TimeStep == TimeStepMode.Fixed)
        {
            Baseline = new(new(road), settings, context, summary => Observers(summary, times));
            Summary = Baseline.End.Summary;
            Record = Baseline.Record;
            Totals = Baseline.Totals;
        }
        else
        {
            var solver = Simulation.CreateSolver(road, settings, context.Cancellation);
            Summary = new(solver);
            Record = new();
            Simulation.Drive(solver, [Summary, Record.Recorder(Summary), .. Observers(Summary, times)], context);
            Totals = Summary.ToRow(solver);
        }
    }

    /// <summary>Null where no two runs come to the same state: with single vehicles, or adaptive steps.</summary>
    public Baseline? Baseline { get; }

    /// <summary>As the run leaves it.</summary>
    public SummaryObserver Summary { get; }
    public SummaryRow Totals { get; }
    public NoBuildRecord Record { get; }
    public QueueHistory Queues { get; }

    public (double Delay, DetourUse Diverted) TotalsBefore(double time) => totalsBefore[time];

    private IObserver[] Observers(SummaryObserver summary, double[] times) =>
        [Queues.Recorder(summary), new Tally(this, summary, new(times))];

    private sealed class Tally(UsualRun run, SummaryObserver summary, Queue<double> times) : IObserver
    {
        private (double Delay, DetourUse Diverted) before;

        public void Observe(Solver solver)
        {
            while (times.Count > 0 && solver.Time >= times.Peek())
            {
                run.totalsBefore[times.Dequeue()] = before;
            }

            before = (summary.Delay, summary.Diverted);
        }
    }
}
