namespace MultiLane;

/// <summary>
/// An observer that measures a run. It is shown the solver at the start and after every advance, and never changes the
/// steps that the run takes.
/// </summary>
internal interface IObserver
{
    /// <summary>The next exact time at which it samples the traffic. Inside a step it is shown a preview.</summary>
    double NextSample => double.PositiveInfinity;

    /// <summary>A time after which it wants to be shown the next whole step.</summary>
    double NextPause => double.PositiveInfinity;

    bool EndsRun => false;

    /// <summary>Observes the road as it was until now, just before a closure or a limit starts or ends.</summary>
    void BeforeChange(Solver solver) { }

    void Observe(Solver solver);
}
