namespace MultiLane.IO;

/// <summary>A time: on the road's clock if it is dated, else since the start of the run.</summary>
internal sealed record Instant(DateTime? Clock, double Elapsed, UnitSystem Units) : Shown
{
    /// <summary>The time in words, such as "Mon 3 May 20:00", or "1:30" since the start.</summary>
    public override string Text
    {
        get
        {
            if (Clock is { } clock)
            {
                return Invariant.Text($"{clock:ddd d MMM HH:mm}");
            }

            if (!Units.IsReal)
            {
                return $"time {Units.Minutes(Elapsed)}";
            }

            string text = TimeText.Elapsed(Units, Elapsed);
            return NeedsSeconds ? text : text[..^":00".Length];
        }
    }

    /// <summary>Whether the seconds are shown, which matter only in the first few minutes of a run.</summary>
    public bool NeedsSeconds => Elapsed < 10 * Seconds.PerMinute && Math.Round(Elapsed) % Seconds.PerMinute != 0;

    public string WithYear => Clock is { } clock ? Invariant.Text($"{clock:ddd d MMM yyyy HH:mm}") : Text;

    public static Instant On(Road road, double time) => new(road.Clock?.ToClock(time), time, road.Units);

    /// <summary>The instant of a planner's row, which holds a time as a DateTime or as a number.</summary>
    public static Instant OfRow(object? time, UnitSystem units) => new(time as DateTime?, time as double? ?? 0, units);

    /// <summary>A period in words, such as "from Mon 3 May 2027 20:00 to Tue 4 May 06:00".</summary>
    public string Until(Instant end)
    {
        if (Clock is not { } first || end.Clock is not { } last)
        {
            return $"from {this} to {end}{(Units.IsReal ? " after the start" : "")}";
        }

        if (first.Date == last.Date)
        {
            return Invariant.Text($"on {first:ddd d MMM yyyy} from {first:HH:mm} to {last:HH:mm}");
        }

        return $"from {WithYear} to {(first.Year == last.Year ? end.Text : end.WithYear)}";
    }
}
