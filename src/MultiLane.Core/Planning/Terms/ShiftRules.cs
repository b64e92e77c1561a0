namespace MultiLane;

/// <summary>How much work there is, and when and in what pieces it may be done. Times are in seconds.</summary>
internal sealed record ShiftRules(double TotalWork)
{
    public double SetupTime { get; init; }
    public double? MinShift { get; init; }
    public double? MaxShift { get; init; }
    public double MinGap { get; init; }
    public double Step { get; init; } = Week.SecondsAnHour;
    public double ShiftCost { get; init; }
    public IReadOnlyList<DayOfWeek>? Days { get; init; }

    /// <summary>
    /// The clock hours between which work is allowed. An end at or before the start lies on the next day.
    /// </summary>
    public double StartHour { get; init; }
    public double EndHour { get; init; } = Week.HoursADay;

    /// <summary>In steps. A shift does some work after setting up.</summary>
    public int Shortest =>
        (int)Math.Max(Math.Ceiling((MinShift ?? 0) / Step - 1e-9), Math.Floor(SetupTime / Step + 1e-9) + 1);

    /// <summary>In steps. None needs to be longer than all the work.</summary>
    public int Longest =>
        (int)
            Math.Min(
                Math.Floor((MaxShift ?? double.PositiveInfinity) / Step + 1e-9),
                Math.Max(Math.Ceiling((TotalWork + SetupTime) / Step - 1e-9), Shortest)
            );

    public int GapSteps => (int)Math.Ceiling(MinGap / Step - 1e-9);

    public void Validate()
    {
        const double Year = 366 * 24 * 3600;
        Check.Between(nameof(TotalWork), TotalWork, 1, Year);
        Check.Between(nameof(SetupTime), SetupTime, 0, Year);
        Check.Between(nameof(MinShift), MinShift ?? 0, 0, Year);
        Check.Between(nameof(MinGap), MinGap, 0, Year);
        Check.Between(nameof(Step), Step, 1, 24 * 3600);
        Check.NotNegative(nameof(ShiftCost), ShiftCost);
        Check.Between(nameof(StartHour), StartHour, 0, 24);
        Check.Between(nameof(EndHour), EndHour, 0, 24);
        if (Check.Positive(nameof(MaxShift), MaxShift ?? 1) > 0 && Longest < Shortest)
        {
            throw Check.Refuse(
                nameof(MaxShift),
                Invariant.Text($"{MaxShift / 3600:G4} h"),
                Invariant.Text(
                    $"at least {Shortest * Step / 3600:G4} h: a whole number of -Step, "
                        + $"no less than -MinShift and more than -SetupTime"
                )
            );
        }
    }

    /// <summary>Whether work may go on all the time between two moments.</summary>
    public bool Allows(DateTime first, DateTime last)
    {
        // What is allowed changes only as the hours open and close.
        var days = Enumerable.Range(-1, (last.Date - first.Date).Days + 2).Select(day => first.Date.AddDays(day));
        var changes = days.SelectMany(day => new[] { day.AddHours(StartHour), day.AddHours(EndHour) });
        var within = changes.Where(change => change > first && change < last).Select(change => change.AddSeconds(0.25));
        return Allows(first) && Allows(last) && within.All(Allows);
    }

    /// <summary>
    /// Whether work may go on at a moment. The hours after midnight belong to the day on which they began.
    /// </summary>
    private bool Allows(DateTime clock)
    {
        double open = EndHour > StartHour ? EndHour - StartHour : EndHour + 24 - StartHour;
        var sinceOpening = clock.AddHours(-StartHour);
        return sinceOpening.TimeOfDay.TotalHours < open && Days?.Contains(sinceOpening.DayOfWeek) != false;
    }
}
