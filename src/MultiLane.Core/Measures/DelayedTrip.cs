namespace MultiLane;

/// <summary>A trip from the entry (source 0) or an on-ramp to the road's end. Times are in the solvers' unit.</summary>
internal readonly record struct DelayedTrip(int Source, double Departure, double Delay)
{
    /// <summary>The part of the delay that is spent waiting to get on.</summary>
    public double Wait { get; init; }
}
