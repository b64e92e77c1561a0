namespace MultiLane;

/// <summary>
/// Calls an action at the start, at every sample interval and at the end; without an interval, at the end only.
/// </summary>
internal sealed class SampleObserver(SimulationSettings settings, Action sample) : IObserver
{
    private readonly Schedule schedule = new(settings.SampleInterval ?? settings.Duration, settings.Duration);
    private long taken;

    public double NextSample { get; private set; } = settings.SampleInterval is null ? settings.Duration : 0;

    public void Observe(Solver solver)
    {
        if (solver.Time >= NextSample)
        {
            sample();
            taken++;
            NextSample = schedule.At(taken);
        }
    }
}
