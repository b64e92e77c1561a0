namespace MultiLane;

/// <summary>The hours from -From until -To, for which demand is generated.</summary>
internal sealed class DemandDates
{
    public const int FirstYear = 1900;
    public const int LastYear = 2200;

    private readonly RoadClock clock;
    private readonly double end;

    /// <summary>Checks the period, which without an end is a week.</summary>
    public DemandDates(DateTime from, DateTime? to, TimeZoneInfo? zone)
    {
        var start = WholeHour("From", from, zone);
        clock = new(zone is null ? start : RoadClock.ToUtc(start, zone, "From"), zone);
        var stop = to is { } given ? WholeHour("To", given, zone) : Shown(clock.ToClock(0).AddDays(Week.Days), zone);
        end = clock.ToElapsed(stop, "To");
        if (end <= 0)
        {
            throw InputException.Of(
                "EndBeforeStart",
                $"-To is {to:yyyy-MM-dd HH:mm}, which is not after -From {from:yyyy-MM-dd HH:mm}. "
                    + $"-To is excluded, so one day ends at the start of the next."
            );
        }
    }

    /// <summary>A row for each hour that the clock shows: none for one that it skips, two for one it repeats.</summary>
    public List<DemandRow> ToRows(Func<DateTime, double> flowAt)
    {
        List<DemandRow> rows = [];
        for (double time = 0; time < end; time += rows[^1].Interval)
        {
            var local = clock.ToClock(time);

            // DemandRows knows the second pass of an hour by the first. Where that is absent, the clock must say it.
            bool isSecondPass = clock.IsAmbiguous(local) && clock.ToElapsed(local, "From") < time;
            bool lacksFirstPass = isSecondPass && rows.LastOrDefault()?.Clock != local;
            rows.Add(
                new()
                {
                    Time = time,
                    Clock = lacksFirstPass ? clock.ToExactClock(time) : local,
                    Flow = flowAt(local),

                    // Some clocks change by half an hour.
                    Interval = Week.SecondsAnHour - local.TimeOfDay.TotalSeconds % Week.SecondsAnHour,
                    TimeZone = clock.Zone?.Id,
                }
            );
        }

        return rows;
    }

    /// <summary>The hour itself, or the next if the clock skips it: for a default, which must not fail.</summary>
    public static DateTime Shown(DateTime hour, TimeZoneInfo? zone) =>
        zone?.IsInvalidTime(hour) == true ? hour.AddHours(1) : hour;

    private static DateTime WholeHour(string parameter, DateTime date, TimeZoneInfo? zone)
    {
        var moment = new Moment(0, date);
        if (date.Year is < FirstYear or > LastYear)
        {
            throw Check.Refuse(parameter, moment, $"a date from {FirstYear} to {LastYear}, such as 2027-05-03");
        }

        var local = date;
        if (date.Kind == DateTimeKind.Utc)
        {
            local = zone is not null
                ? RoadClock.ToLocal(date, zone)
                : throw InputException.Of(
                    "TimeZoneNeeded",
                    $"-{parameter} is {moment} UTC, but the demand has no time zone. Give -TimeZone, or local time."
                );
        }

        if (local is not { Minute: 0, Second: 0, Millisecond: 0 })
        {
            throw Check.Refuse(parameter, moment, "a date or a whole hour, such as '2027-05-03 06:00'");
        }

        return date;
    }
}
