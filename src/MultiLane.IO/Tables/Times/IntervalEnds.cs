namespace MultiLane.IO;

/// <summary>Moves times that mark the ends of intervals back to their starts.</summary>
internal static class IntervalEnds
{
    public const double ShortestStep = 5 * Seconds.PerMinute;

    /// <summary>
    /// Whether the times may be the last minutes of intervals: a quick test that spares most tables the search for
    /// their step.
    /// </summary>
    public static bool MayBeLastMinutes(Stamp?[] stamps) => AreLastMinutes(stamps, ShortestStep);

    /// <summary>Whether most times are in the last minute of an interval, as 07:14 and 07:29 are.</summary>
    public static bool AreLastMinutes(Stamp?[] stamps, double step)
    {
        var times = stamps.Select(stamp => stamp?.Time).OfType<double>().ToList();
        double lastMinute = step - (step >= ShortestStep ? Seconds.PerMinute : 1);
        return step > 1
            && Seconds.PerDay % step == 0
            && times.Count(time => time % step >= lastMinute) * 2 > times.Count;
    }

    public static void MoveToStarts(Stamp?[] stamps, double step)
    {
        bool areLastMinutes = AreLastMinutes(stamps, step);
        Stamp? previous = null;
        for (int row = 0; row < stamps.Length; row++)
        {
            if (stamps[row] is not { Time: { } end } stamp)
            {
                continue;
            }

            // Some files write a day's last interval as 00:00 of the same date.
            bool closesDay = end == 0 && previous?.Date == stamp.Date && previous?.Time >= Seconds.PerDay - step;
            end = closesDay ? Seconds.PerDay : end;
            previous = stamp with { Time = end };
            stamps[row] = stamp with { Time = areLastMinutes ? (Math.Ceiling(end / step) - 1) * step : end - step };
        }

        // Without dates, an interval that ends at the first midnight belongs to the first day.
        if (Array.Exists(stamps, stamp => stamp is { Date: null, Time: < 0 }))
        {
            for (int row = 0; row < stamps.Length; row++)
            {
                stamps[row] = stamps[row] is { } stamp ? stamp with { Time = stamp.Time + Seconds.PerDay } : null;
            }
        }
    }
}
