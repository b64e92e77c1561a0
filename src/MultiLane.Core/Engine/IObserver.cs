namespace MultiLane;

/// <summary>Something that measures a run. It is shown the solver at the start and after every advance.</summary>
internal interface IObserver
{
    /// <summary>A time at which the solver must stop exactly.</summary>
    double NextStop => double.PositiveInfinity;

    /// <summary>
    /// A time after which it wants to be shown the next whole step. Unlike a stop, this leaves the run as it is.
    /// </summary>
    double NextPause => double.PositiveInfinity;

    bool EndsRun => false;

    void Observe(Solver solver);
}
