using static MultiLane.IO.Figures;

namespace MultiLane.IO;

/// <summary>One run: the answer, the replay and the plots.</summary>
internal static class ResultReport
{
    public static void Write(Page page, SimulationResult result)
    {
        var (road, summary, units) = (result.Road, result.Summary, result.Road.Units);
        string queue = summary.MaxQueueTime is { } worst
            ? $"The queue is longest at {TimeText.Moment(road, worst)}, when it is {(summary.QueueReachedEntry && units.IsReal ? "at least " : "")}{Rounded(summary.MaxQueueLength, units.LengthUnit)} long, and it {(summary.QueueCleared ? "clears before" : "is still there at")} the end."
            : "No queue forms on the road.";
        page.Lead(
            $"From {TimeText.Moment(road, 0)} to {TimeText.Moment(road, summary.Duration)}, {Rounded(summary.VehiclesAtStart + summary.VehiclesEntered + summary.VehiclesWaiting)} vehicles lose {Rounded(summary.DelayHours, units.IsReal ? "hours" : "units of time")} in all. {queue}"
        );
        page.Headlines(
            (Hours(summary.DelayHours, units), "total delay"),
            (Minutes(summary.MaxDelayMinutes, units), "worst delay of a trip"),
            (Rounded(summary.MaxQueueLength, units.LengthUnit), "longest queue"),
            (Rounded(summary.MaxQueueReach, units.LengthUnit), "farthest reach upstream")
        );
        page.Warnings(result.Warnings.Take(50));

        page.Heading("Replay");
        page.Replay(ReplayData.ToJson(result));

        var input = PlotInput.Of([result]);
        page.Heading("Over time");
        page.Figure(input, PlotKind.SpaceTime);
        page.Figure(
            input,
            !road.IsRing && result.TravelTime.Count(trip => trip.TravelTime is not null) > 1
                ? PlotKind.TravelTime
                : PlotKind.LaneMean
        );
        if (road.Demand?.EndTime is not null)
        {
            page.Figure(input, PlotKind.Demand);
        }
    }
}
