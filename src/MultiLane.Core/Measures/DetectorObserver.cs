namespace MultiLane;

/// <summary>Emits each detector's count, flow, speed and density at the end of each of its intervals.</summary>
internal sealed class DetectorObserver : IObserver
{
    /// <summary>
    /// The count, in vehicles, below which a reading is only the numerical tail of traffic that has passed.
    /// </summary>
    private const double Nobody = 1e-9;

    private readonly Road road;
    private readonly Action<Row> emit;
    private readonly Schedule[] schedules;
    private readonly long[] finished;
    private readonly Gauge[] lastReadings;

    public DetectorObserver(Solver solver, Action<Row> emit)
    {
        road = solver.Model.Road;
        this.emit = emit;
        schedules = [.. road.Detectors.Select(detector => new Schedule(detector.Interval, solver.Settings.Duration))];
        finished = new long[schedules.Length];
        lastReadings = [.. schedules.Select(_ => new Gauge(road.LaneCount))];
    }

    public double NextSample { get; private set; }

    public void Observe(Solver solver)
    {
        if (solver.Time < NextSample)
        {
            return;
        }

        NextSample = double.PositiveInfinity;
        for (int i = 0; i < schedules.Length; i++)
        {
            if (solver.Time >= schedules[i].At(finished[i] + 1))
            {
                double start = schedules[i].At(finished[i]);
                finished[i]++;
                Read(road.Detectors[i], solver.Ledger.Gauges[i], lastReadings[i], start, solver.Time - start);
            }

            NextSample = Math.Min(NextSample, schedules[i].At(finished[i] + 1));
        }
    }

    private void Read(Detector detector, Gauge gauge, Gauge last, double start, double interval)
    {
        for (int lane = 0; lane < road.LaneCount; lane++)
        {
            double passed = Math.Max(gauge.Passed[lane] - last.Passed[lane], 0);

            // Rounding in the gauge's long sums must not take a trace of traffic past the free speed.
            double leastIntegral = passed * road.Units.Hour / road.Lanes[lane].MaxSpeed;
            double densityIntegral = Math.Max(gauge.DensityIntegral[lane] - last.DensityIntegral[lane], leastIntegral);
            bool empty = passed < Nobody && densityIntegral / interval * road.Length < Nobody;
            double count = empty ? 0 : passed;
            double density = empty ? 0 : densityIntegral / interval / road.VehiclesPerDensity;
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
                    Speed = density == 0 ? null : flow / density,
                    Density = density,
                    Interval = interval,
                    Clock = road.Clock?.ToClock(start),
                    Units = road.Units,
                    Road = road,
                }
            );
        }

        gauge.CopyTo(last);
    }
}
