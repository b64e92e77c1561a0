namespace MultiLane;

/// <summary>The whole days of the demand on which a weekly chart breaks a limit, against those that may.</summary>
internal sealed class FailedDays
{
    private readonly double confidence;
    private readonly HashSet<DateTime> whole;
    private readonly HashSet<DateTime> failed = [];
    private readonly Dictionary<DayOfWeek, int> days;

    public FailedDays(ChartHours hours, double confidence)
    {
        this.confidence = confidence;
        var byDay = Enumerable.Range(0, hours.Count).Select(hours.ClockOf).GroupBy(clock => clock.Date);

        // A day on which the clocks go forward has 23 hours, and may start at 1:00.
        whole = [.. byDay.Where(day => day.Count() >= 23 && day.Last().Hour == 23).Select(day => day.Key)];
        days = Enum.GetValues<DayOfWeek>()
            .ToDictionary(weekday => weekday, weekday => whole.Count(day => day.DayOfWeek == weekday));
    }

    public int Fewest => days.Values.Min();

    public int DaysOf(DayOfWeek weekday) => days[weekday];

    public double ReliabilityOf(DayOfWeek weekday) =>
        1 - (double)failed.Count(day => day.DayOfWeek == weekday) / days[weekday];

    /// <summary>Whether the days of the week of some days keep their share, if those days fail too.</summary>
    public bool CanBear(IEnumerable<DateTime> more)
    {
        var counted = more.Where(whole.Contains).ToList();
        var all = failed.Union(counted).ToLookup(day => day.DayOfWeek);
        return counted.TrueForAll(day => all[day.DayOfWeek].Count() <= (1 - confidence) * days[day.DayOfWeek] + 1e-9);
    }

    public void Add(IEnumerable<DateTime> more) => failed.UnionWith(more.Where(whole.Contains));
}
