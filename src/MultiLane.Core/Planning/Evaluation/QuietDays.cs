namespace MultiLane;

/// <summary>A storm or a dead detector makes a day of the counts look like a fine one to work on.</summary>
internal static class QuietDays
{
    private const int SamplesAnHour = 12;

    public static Warning? Warning(Road road, double duration)
    {
        if (road is not { Clock: not null, Demand.EndTime: { } counted })
        {
            return null;
        }

        var hours = new ChartHours(road, Math.Min(duration, counted));
        var rows = Enumerable.Range(0, hours.Count).DistinctBy(hours.ClockOf).Select(RowOf).ToList();
        var quiet = new CountScreen(rows)
            .AbnormalDays.Where(day => 1 - day.Ratio >= day.Deviation / 2)
            .OrderBy(day => day.Ratio)
            .ToList();
        return quiet.Count == 0 ? null : PlanWarnings.QuietDays(quiet.ConvertAll(day => $"{day}"));

        DemandRow RowOf(int hour)
        {
            var moments = Enumerable
                .Range(0, SamplesAnHour)
                .Select(i => hours.StartOf(hour) + (i + 0.5) * Week.SecondsAnHour / SamplesAnHour);
            return new()
            {
                Time = hours.StartOf(hour),
                Clock = hours.ClockOf(hour),
                Flow = moments.Average(road.Demand!.FlowAt),
                Interval = Week.SecondsAnHour,
            };
        }
    }
}
