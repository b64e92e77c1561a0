namespace MultiLane;

/// <summary>A local date whose counts are unlike those of its weekday.</summary>
/// <param name="Date">The date.</param>
/// <param name="Ratio">Its traffic over the usual traffic of the same hours.</param>
/// <param name="Deviation">The sum of its hours' distances from the usual, over that usual traffic.</param>
internal sealed record AbnormalDay(DateOnly Date, double Ratio, double Deviation)
{
    /// <summary>
    /// Why the day is abnormal, in words: its total, if that makes up at least half of the deviation; else its timing.
    /// </summary>
    public string Reason =>
        Math.Abs(Ratio - 1) >= Deviation / 2
            ? Invariant.Text($"{100 * Ratio:F0}% of a usual {Date.DayOfWeek}")
            : Invariant.Text($"its hours are {100 * Deviation:F0}% off a usual {Date.DayOfWeek}'s");

    public override string ToString() => Invariant.Text($"{Date:yyyy-MM-dd} ({Reason})");
}
