namespace MultiLane;

/// <summary>The measured flow in each hour of one local date. Filled rows are no part of it.</summary>
internal sealed class CountedDay(DateOnly date)
{
    private readonly double[] flowSeconds = new double[Week.HoursADay];
    private readonly double[] measuredSeconds = new double[Week.HoursADay];
    private readonly double[] coveredSeconds = new double[Week.HoursADay];

    public DateOnly Date => date;

    /// <summary>The days that the rows touch, in order. The rows may come in any order, and have gaps.</summary>
    public static List<CountedDay> Gather(IEnumerable<DemandRow> rows, TimeZoneInfo? zone)
    {
        var days = new Dictionary<DateOnly, CountedDay>();
        foreach (var row in rows)
        {
            var start = LocalStart(row, zone);
            CheckInterval(row, start);
            var end = start.AddSeconds(row.Interval);
            while (start < end)
            {
                var date = DateOnly.FromDateTime(start);
                if (!days.TryGetValue(date, out var day))
                {
                    day = new(date);
                    days.Add(date, day);
                }

                var nextHour = start.Date.AddHours(start.Hour + 1);
                var stop = end < nextHour ? end : nextHour;
                day.Add(row, start, (stop - start).TotalSeconds, zone);
                start = stop;
            }
        }

        return [.. days.Values.OrderBy(day => day.Date)];
    }

    /// <summary>An hour's mean flow over its measured part, in veh/h; null if that is under half of it.</summary>
    public double? Flow(int hour) =>
        measuredSeconds[hour] >= Week.SecondsAnHour / 2 ? flowSeconds[hour] / measuredSeconds[hour] : null;

    private static DateTime LocalStart(DemandRow row, TimeZoneInfo? zone)
    {
        if (row.Clock is not { Year: >= DemandDates.FirstYear and <= DemandDates.LastYear } clock)
        {
            throw InputException.Of(
                "DemandNotDated",
                $"The row of -Demand at {new Moment(row.Time, row.Clock)} has no date from {DemandDates.FirstYear} "
                    + $"to {DemandDates.LastYear}. Import counts that have dates, with -DateColumn if need be."
            );
        }

        Check.NotNegative("Flow", row.Flow);
        return clock.Kind == DateTimeKind.Utc && zone is not null ? RoadClock.ToLocal(clock, zone) : clock;
    }

    private static void CheckInterval(DemandRow row, DateTime start)
    {
        if (Check.Positive("Interval", row.Interval) > Week.SecondsAnHour)
        {
            throw InputException.Of(
                "CountsTooCoarse",
                $"The row of -Demand at {TimeText.Clock(start)} covers {row.Interval / Week.SecondsAnHour:G4} h. "
                    + $"Give counts for an hour or less; New-TrafficDemand spreads a day's traffic over its hours."
            );
        }
    }

    private void Add(DemandRow row, DateTime start, double seconds, TimeZoneInfo? zone)
    {
        int hour = start.Hour;
        coveredSeconds[hour] += seconds;

        // A second's slack allows for times that were rounded.
        double excess = coveredSeconds[hour] - Week.SecondsAnHour - 1;
        if (excess > 0 && (excess > Week.SecondsAnHour || !IsRepeated(hour, zone)))
        {
            throw InputException.Of(
                "OverlappingCounts",
                $"-Demand has more than one row for {TimeText.Clock(start)}. "
                    + $"Give the counts of one station or ramp at a time, each interval once."
            );
        }

        if (!row.Filled)
        {
            flowSeconds[hour] += row.Flow * seconds;
            measuredSeconds[hour] += seconds;
        }
    }

    private bool IsRepeated(int hour, TimeZoneInfo? zone) =>
        zone?.IsAmbiguousTime(date.ToDateTime(new TimeOnly(hour, minute: 59))) == true;
}
