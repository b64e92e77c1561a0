namespace MultiLane;

/// <summary>A run's sampling times: the multiples of an interval, and last the end of the run.</summary>
internal readonly record struct Schedule(double Interval, double End)
{
    /// <summary>
    /// The time of a sample, rounded to 15 digits so that 3 × 0.1 is the 0.3 that a user filters for. A multiple within
    /// rounding of the end is the end.
    /// </summary>
    public double At(long index)
    {
        double time = index * Interval;
        if (time >= End - 1e-9 * Math.Min(Interval, End))
        {
            return End;
        }

        return time == Math.Floor(time) ? time : (double)(decimal)time;
    }
}
