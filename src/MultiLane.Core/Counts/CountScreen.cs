using MathNet.Numerics.Statistics;

namespace MultiLane;

/// <summary>
/// Screens dated counts for rows that were interpolated, and for abnormal days: those unlike their weekday.
/// </summary>
/// <remarks>
/// The usual flow m of an hour is its median on the nearest days of the same weekday, so that seasons and growth are
/// not abnormal. A day's deviation is Σ |q − m| / Σ m over its measured hours. The day is abnormal if that passes both
/// a fixed share and a multiple of the median deviation of all days, which allows for the noise of small counts.
/// </remarks>
internal sealed class CountScreen
{
    /// <summary>
    /// The fewest days of one weekday among which one can be found abnormal. Of two that differ, either may be.
    /// </summary>
    public const int LeastPeers = 3;

    /// <summary>The number of days that give the usual flow: the day itself, and four weeks on either side.</summary>
    private const int Peers = 9;
    private const double LeastDeviation = 0.15;
    private const double NoiseMultiple = 3;

    /// <summary>
    /// The share of a day's usual traffic that its counted hours must cover. A few night hours say little about a day.
    /// </summary>
    private const double LeastCoverage = 0.25;

    private readonly HashSet<DateOnly> abnormalDates;

    /// <summary>Screens rows, which must be dated, in one time zone, an hour long at most, and not overlap.</summary>
    public CountScreen(IReadOnlyList<DemandRow> rows)
    {
        Zone = SharedZone(rows);
        Days = CountedDay.Gather(rows, Zone);
        FilledRows = [.. rows.Where(row => row.Filled).OrderBy(row => row.Clock)];
        AbnormalDays = FindAbnormal(Days);
        abnormalDates = [.. AbnormalDays.Select(day => day.Date)];
    }

    public TimeZoneInfo? Zone { get; }

    /// <summary>Every date that has a row, in order, abnormal or not.</summary>
    public IReadOnlyList<CountedDay> Days { get; }

    public IReadOnlyList<DemandRow> FilledRows { get; }

    public IReadOnlyList<AbnormalDay> AbnormalDays { get; }

    public bool IsAbnormal(DateOnly date) => abnormalDates.Contains(date);

    /// <summary>The gaps in the counts: the periods of the filled rows, with neighbours joined.</summary>
    public List<(DateTime Start, DateTime End)> Gaps()
    {
        List<(DateTime Start, DateTime End)> gaps = [];
        foreach (var row in FilledRows)
        {
            var start = row.Clock!.Value;
            var end = start.AddSeconds(row.Interval);
            if (gaps.Count > 0 && start <= gaps[^1].End)
            {
                gaps[^1] = (gaps[^1].Start, end);
            }
            else
            {
                gaps.Add((start, end));
            }
        }

        return gaps;
    }

    private static TimeZoneInfo? SharedZone(IReadOnlyList<DemandRow> rows)
    {
        var ids = rows.Select(row => row.TimeZone).Distinct().ToList();
        if (ids.Count > 1)
        {
            throw InputException.Of(
                "MixedTimeZones",
                $"-Demand has rows in the time zones {ids[0] ?? "(none)"} and {ids[1] ?? "(none)"}. "
                    + $"Import all the counts with the same -TimeZone."
            );
        }

        return RoadClock.FindZone(ids.FirstOrDefault());
    }

    private static List<AbnormalDay> FindAbnormal(IReadOnlyList<CountedDay> days)
    {
        var compared = days.Where(IsCounted)
            .GroupBy(day => day.Date.DayOfWeek)
            .SelectMany(weekday => CompareEach([.. weekday]))
            .ToList();
        if (compared.Count == 0)
        {
            return [];
        }

        double limit = Math.Max(LeastDeviation, NoiseMultiple * compared.Select(day => day.Deviation).Median());
        return [.. compared.Where(day => day.Deviation > limit).OrderBy(day => day.Date)];
    }

    private static bool IsCounted(CountedDay day) =>
        Enumerable.Range(0, Week.HoursADay).Any(hour => day.Flow(hour) is not null);

    private static IEnumerable<AbnormalDay> CompareEach(CountedDay[] weekday)
    {
        int count = Math.Min(Peers, weekday.Length);
        for (int i = 0; i < weekday.Length; i++)
        {
            int first = Math.Clamp(i - Peers / 2, 0, weekday.Length - count);
            if (Compare(weekday[i], weekday[first..(first + count)]) is { } compared)
            {
                yield return compared;
            }
        }
    }

    /// <summary>A day's deviation from its peers; null if there is too little to judge by.</summary>
    private static AbnormalDay? Compare(CountedDay day, CountedDay[] peers)
    {
        double usualAllDay = 0;
        double usualWhenCounted = 0;
        double counted = 0;
        double distance = 0;
        for (int hour = 0; hour < Week.HoursADay; hour++)
        {
            double[] flows = [.. peers.Select(peer => peer.Flow(hour)).OfType<double>()];
            if (flows.Length < LeastPeers)
            {
                continue;
            }

            double usual = flows.Median();
            usualAllDay += usual;
            if (day.Flow(hour) is { } flow)
            {
                usualWhenCounted += usual;
                counted += flow;
                distance += Math.Abs(flow - usual);
            }
        }

        bool canJudge = usualWhenCounted > LeastCoverage * usualAllDay;
        return canJudge ? new(day.Date, counted / usualWhenCounted, distance / usualWhenCounted) : null;
    }
}
