namespace MultiLane;

/// <summary>
/// The queue weight: how far a density counts as queued, from 0 to 1, which it reaches at the queue speed. Congested
/// traffic that is up to a quarter faster counts in part, so that a queue's length does not jump when its speed crosses
/// the threshold.
/// </summary>
internal readonly record struct QueueWeight(double From, double PerDensity, double NoneAtSpeed, double FullAtSpeed)
{
    private const double FadesBy = 1.25;

    /// <summary>The steepest slope of the weight over density, which is in effect a step.</summary>
    private const double Steepest = 1e18;

    public static QueueWeight For(LaneLaw law, double queueSpeedFraction)
    {
        double queueSpeed = queueSpeedFraction * law.FreeSpeed;
        double full = law.DensityAtSpeed(queueSpeed);
        double none = Math.Min(Math.Max(law.DensityAtSpeed(FadesBy * queueSpeed), law.CriticalDensity), full);
        return new(none, Math.Min(1 / (full - none), Steepest), law.Speed(none), queueSpeed);
    }

    [MethodImpl(Inline)]
    public T Of<T>(T density)
        where T : struct, ISimd<T> => T.Min(T.Max((density - T.All(From)) * T.All(PerDensity), T.All(0)), T.All(1));

    /// <summary>The weight of a single vehicle, from its speed.</summary>
    [MethodImpl(Inline)]
    public double OfSpeed(double speed)
    {
        if (speed >= NoneAtSpeed)
        {
            return 0;
        }

        return speed <= FullAtSpeed ? 1 : (NoneAtSpeed - speed) / (NoneAtSpeed - FullAtSpeed);
    }
}
