namespace MultiLane;

/// <summary>
/// The lanes that are shut in each hour of the demand so far, and what shutting one more would do. Hours affect each
/// other only through a queue, so a trial runs from the last hour without one until there is none again.
/// </summary>
internal sealed class ChartTrial(Evaluator evaluator, ChartHours hours, Work[] works)
{
    /// <summary>A queue that outlasts this many hours of the chart meets an open road after them.</summary>
    private const int Horizon = 48;

    private readonly int[] lanes = new int[hours.Count];
    private readonly bool[] startsQueued = new bool[hours.Count];

    public Result Try(int hour, int closed, RunContext context)
    {
        int first = hour;
        while (startsQueued[first])
        {
            first--;
        }

        int last = hour;
        while (last + 1 < hours.Count && startsQueued[last + 1])
        {
            last++;
        }

        // The hour before leads in, so that the lanes are as the chart leaves them.
        var shifts = new List<Shift>();
        for (int other = Math.Max(first - 1, 0); other < Math.Min(last + Horizon, hours.Count); other++)
        {
            int shut = other == hour ? closed : lanes[other];
            bool leadsInFreely = other >= first || !startsQueued[other];
            if (shut > 0 && leadsInFreely)
            {
                shifts.Add(new(works[shut - 1], hours.StartOf(other), hours.StartOf(other + 1)));
            }
        }

        var impact = evaluator.UntilCalm(shifts, hours.StartOf(last + 1), context);
        return new(hour, closed, impact, first, hours.LastBefore(impact.FeltUntil));
    }

    public void Adopt(Result result)
    {
        lanes[result.Hour] = result.Closed;
        for (int hour = result.Hour + 1; hour <= result.LastHour; hour++)
        {
            startsQueued[hour] = true;
        }
    }

    /// <summary>The queue that the hour has a part in stands from the first hour to the last.</summary>
    internal sealed record Result(int Hour, int Closed, Impact Impact, int FirstHour, int LastHour);
}
