namespace MultiLane;

/// <summary>
/// Hourly counts hide the busiest quarter of each hour. In a zone that carries less once a queue stands, that quarter
/// can start a queue which the rest of the hour then feeds.
/// </summary>
internal static class BusyQuarter
{
    /// <summary>
    /// An hour's flow over that of its busiest quarter: the Highway Capacity Manual's default for freeways.
    /// </summary>
    public const double PeakHourFactor = 0.94;

    /// <summary>Whether the zone can break down, and the counts are too coarse to show it.</summary>
    public static bool IsHidden(Road road, Work work)
    {
        var times = road.Demand!.Times;
        bool isCoarse = times.Zip(times.Skip(1)).All(pair => pair.Second - pair.First > Week.SecondsAnHour / 4);
        return road.Units.IsReal && isCoarse && Discharge(road, work) < work.Capacity;
    }

    /// <summary>
    /// The shifts with a zone that breaks down at the hourly flow at which its busiest quarter would.
    /// </summary>
    public static List<Shift> Of(Road road, IEnumerable<Shift> shifts) =>
        [.. shifts.Select(shift => shift with { Work = Tightened(road, shift.Work) })];

    private static double? Discharge(Road road, Work work) =>
        work.QueueDischarge ?? work.Capacity * (1 - road.CapacityDrop);

    private static Work Tightened(Road road, Work work) =>
        Discharge(road, work) is { } discharge && work.Capacity is { } capacity
            ? work with
            {
                Capacity = Math.Max(PeakHourFactor * capacity, discharge),
                QueueDischarge = discharge,
            }
            : work;
}
