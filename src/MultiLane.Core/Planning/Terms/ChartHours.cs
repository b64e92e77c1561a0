namespace MultiLane;

/// <summary>The whole clock hours of a road's demand.</summary>
internal sealed class ChartHours
{
    private const double Hour = Week.SecondsAnHour;

    private readonly double first;

    /// <summary>On a road without dates, the run starts at midnight of some day.</summary>
    private readonly DateTime[] clocks;

    public ChartHours(Road road, double duration)
    {
        var start = road.StartClock ?? default;
        first = Math.Ceiling(start.TimeOfDay.TotalSeconds / Hour) * Hour - start.TimeOfDay.TotalSeconds;
        int count = (int)Math.Max(Math.Floor((duration - first) / Hour + 1e-9), 0);
        clocks =
        [
            .. Enumerable.Range(0, count).Select(hour => road.Clock?.ToClock(StartOf(hour)) ?? start.AddHours(hour)),
        ];
    }

    public int Count => clocks.Length;

    public double StartOf(int hour) => first + hour * Hour;

    /// <summary>The last hour that starts before a time.</summary>
    public int LastBefore(double time) => Math.Min((int)Math.Ceiling((time - first) / Hour - 1e-9) - 1, Count - 1);

    public DateTime ClockOf(int hour) => clocks[hour];
}
