namespace MultiLane;

/// <summary>Ties a dated road's elapsed seconds to the clock. With a time zone it follows daylight saving.</summary>
internal sealed class RoadClock
{
    /// <summary>
    /// UTC with a zone, so that a start in the repeated autumn hour is exact; the plain clock without one.
    /// </summary>
    private readonly DateTime origin;

    public RoadClock(DateTime start, TimeZoneInfo? zone)
    {
        Zone = zone;
        origin = zone is null
            ? DateTime.SpecifyKind(start, DateTimeKind.Unspecified)
            : ToUtc(start, zone, "StartClock");
    }

    public TimeZoneInfo? Zone { get; }

    public DateTime Origin => origin;

    public static TimeZoneInfo? FindZone(string? id)
    {
        if (string.IsNullOrEmpty(id))
        {
            return null;
        }

        if (TimeZoneInfo.TryFindSystemTimeZoneById(id, out var zone))
        {
            return zone;
        }

        throw Check.Refuse(
            "TimeZone",
            $"'{id}'",
            "an id that Get-TimeZone -ListAvailable shows, such as America/Chicago"
        );
    }

    public static DateTime ToLocal(DateTime utc, TimeZoneInfo zone) =>
        DateTime.SpecifyKind(TimeZoneInfo.ConvertTimeFromUtc(utc, zone), DateTimeKind.Unspecified);

    /// <summary>A time in the repeated autumn hour means its first occurrence.</summary>
    public static DateTime ToUtc(DateTime clock, TimeZoneInfo zone, string parameter)
    {
        if (clock.Kind == DateTimeKind.Utc)
        {
            return clock;
        }

        if (zone.IsInvalidTime(clock))
        {
            throw InputException.Of(
                "SkippedClockTime",
                $"-{parameter} is {clock:yyyy-MM-dd HH:mm}, which daylight saving skips in {zone.Id}. "
                    + $"Give the hour before or after."
            );
        }

        var offset = zone.IsAmbiguousTime(clock) ? zone.GetAmbiguousTimeOffsets(clock).Max() : zone.GetUtcOffset(clock);
        return DateTime.SpecifyKind(clock - offset, DateTimeKind.Utc);
    }

    public DateTime ToClock(double elapsed)
    {
        double earliest = -(origin - DateTime.MinValue).TotalMilliseconds + 1;
        double latest = (DateTime.MaxValue - origin).TotalMilliseconds - 1;
        double milliseconds = Math.Clamp(Math.Round(elapsed * 1000), earliest, latest);
        var instant = origin.AddTicks((long)milliseconds * TimeSpan.TicksPerMillisecond);
        return Zone is null ? instant : ToLocal(instant, Zone);
    }

    public double ToElapsed(DateTime clock, string parameter)
    {
        if (Zone is null && clock.Kind == DateTimeKind.Utc)
        {
            throw InputException.Of(
                "TimeZoneNeeded",
                $"-{parameter} is {clock:yyyy-MM-dd HH:mm} UTC, but the road's clock has no time zone. "
                    + $"Import its demand with -TimeZone, or give local time."
            );
        }

        return ((Zone is null ? clock : ToUtc(clock, Zone, parameter)) - origin).TotalSeconds;
    }
}
