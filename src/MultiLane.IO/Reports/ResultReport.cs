using static MultiLane.IO.Figures;

namespace MultiLane.IO;

/// <summary>One run: the answer, the replay and the plots.</summary>
internal static class ResultReport
{
    private const int MostWarnings = 50;

    public static void Write(Page page, SimulationResult result)
    {
        var road = result.Road;
        var summary = result.Summary;
        var units = result.Road.Units;
        page.Lead($"{Delay(road, summary)} {Queue(road, summary)}");
        page.Headlines(
            (Hours(summary.DelayHours, units), "total delay"),
            (Minutes(summary.MaxDelayMinutes, units), "worst delay of a trip"),
            (Rounded(summary.MaxQueueLength, units.LengthUnit), "longest queue"),
            (Rounded(summary.MaxQueueReach, units.LengthUnit), "farthest reach upstream")
        );
        page.Warnings(result.Warnings.Take(MostWarnings));

        page.Heading("Replay");
        page.Replay(ReplayData.ToJson(result));

        var input = PlotInput.Of([result]);
        page.Heading("Over time");
        page.Figure(input, PlotKind.SpaceTime);
        bool hasTrips = !road.IsRing && result.TravelTime.Count(trip => trip.TravelTime is not null) > 1;
        page.Figure(input, hasTrips ? PlotKind.TravelTime : PlotKind.LaneMean);
        if (road.Demand?.EndTime is not null)
        {
            page.Figure(input, PlotKind.Demand);
        }
    }

    private static string Delay(Road road, SummaryRow summary)
    {
        string period = $"From {TimeText.Moment(road, 0)} to {TimeText.Moment(road, summary.Duration)}";
        string vehicles = Rounded(summary.VehiclesAtStart + summary.VehiclesEntered + summary.VehiclesWaiting);
        string delay = Rounded(summary.DelayHours, road.Units.IsReal ? "hours" : "units of time");
        return $"{period}, {vehicles} vehicles lose {delay} in all.";
    }

    private static string Queue(Road road, SummaryRow summary)
    {
        if (summary.MaxQueueTime is not { } worst)
        {
            return "No queue forms on the road.";
        }

        string bound = summary.QueueReachedEntry && road.Units.IsReal ? "at least " : "";
        string length = Rounded(summary.MaxQueueLength, road.Units.LengthUnit);
        string fate = summary.QueueCleared ? "clears before" : "is still there at";
        return $"The queue is longest at {TimeText.Moment(road, worst)}, when it is {bound}{length} long, "
            + $"and it {fate} the end.";
    }
}
