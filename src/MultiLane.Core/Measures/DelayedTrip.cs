namespace MultiLane;

/// <summary>
/// The departure time and delay of a trip from the entry (source 0) or an on-ramp to the road's end, in the solvers'
/// unit of time.
/// </summary>
internal readonly record struct DelayedTrip(int Source, double Departure, double Delay)
{
    /// <summary>The part of the delay that is spent waiting to get on.</summary>
    public double Wait { get; init; }
}
