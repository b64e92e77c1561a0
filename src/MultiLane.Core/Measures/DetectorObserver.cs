namespace MultiLane;

/// <summary>Reads and clears each detector's gauge at the end of each of its intervals.</summary>
internal sealed class DetectorObserver : IObserver
{
    /// <summary>Fewer vehicles than this are the numerical tail of traffic that has passed.</summary>
    private const double Nobody = 1e-9;

    private readonly Road road;
    private readonly Action<Row> emit;
    private readonly Schedule[] schedules;
    private readonly long[] finished;

    public DetectorObserver(Solver solver, Action<Row> emit)
    {
        road = solver.Model.Road;
        this.emit = emit;
        schedules = [.. road.Detectors.Select(detector => new Schedule(detector.Interval, solver.Settings.Duration))];
        finished = new long[schedules.Length];
    }

    public double NextStop { get; private set; }

    public void Observe(Solver solver)
    {
        if (solver.Time < NextStop)
        {
            return;
        }

        NextStop = double.PositiveInfinity;
        for (int i = 0; i < schedules.Length; i++)
        {
            if (solver.Time >= schedules[i].At(finished[i] + 1))
            {
                double start = schedules[i].At(finished[i]);
                finished[i]++;
                Read(road.Detectors[i], solver.Ledger.Gauges[i], start, solver.Time - start);
            }

            NextStop = Math.Min(NextStop, schedules[i].At(finished[i] + 1));
        }
    }

    private void Read(Detector detector, Gauge gauge, double start, double interval)
    {
        for (int lane = 0; lane < road.LaneCount; lane++)
        {
            bool empty = gauge.Passed[lane] < Nobody && gauge.Presence[lane] / interval * road.Length < Nobody;
            double count = empty ? 0 : gauge.Passed[lane];
            double density = empty ? 0 : gauge.Presence[lane] / interval / road.VehiclesPerDensity;
            double flow = count / interval * road.Units.Hour / road.VehiclesPerDensity;
            emit(
                new DetectorRow
                {
                    Time = start,
                    Detector = detector.Name,
                    Position = detector.Position,
                    Lane = lane + 1,
                    Count = count,
                    Flow = flow,
                    Speed = empty ? null : flow / density,
                    Density = density,
                    Interval = interval,
                    Clock = road.Clock?.ToClock(start),
                    Units = road.Units,
                    Road = road,
                }
            );
        }

        gauge.Clear();
    }
}
