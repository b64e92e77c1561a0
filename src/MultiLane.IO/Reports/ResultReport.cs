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
        page.Lead($"{Delay(road, summary)} {Queues(result)}");
        page.Headlines([
            (Hours(summary.DelayHours, units), "total delay"),
            (Minutes(summary.MaxDelayMinutes, units), "worst delay of a trip"),
            (Rounded(summary.MaxQueueLength, units.LengthUnit), "longest queue on the road"),
            (Rounded(summary.MaxQueueReach, units.LengthUnit), "farthest reach upstream"),
            .. QueueHeadlines.Total(summary.MaxTotalQueueLength, summary.MaxQueueLength, units),
            .. QueueHeadlines.Ramps(summary.MaxRampWaitMinutes, summary.MaxRampQueueLength, units),
        ]);
        page.Warnings(result.Warnings.Take(MostWarnings));
        if (result.Ramp.Count > 0)
        {
            WriteRamps(page, result);
        }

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
        string diverted = road.Detours.Count == 0 ? "" : $" {Rounded(summary.VehiclesDiverted)} of them take a detour.";
        return $"{period}, {vehicles} vehicles lose {delay} in all.{diverted}";
    }

    private static string Queues(SimulationResult result)
    {
        var road = result.Road;
        var summary = result.Summary;
        string fate = summary.QueueCleared ? "clears before the end" : "is still there at the end";
        string? onRoad = RoadQueue(road, summary);
        if (result.Ramp.Where(ramp => ramp.MaxQueueTime is not null).MaxBy(ramp => ramp.MaxWaitMinutes) is { } worst)
        {
            string onRamp =
                $"Up to {Rounded(worst.MaxQueueVehicles)} vehicles queue on the ramp at "
                + $"{Short(worst.Position, road.Units.LengthUnit)}, "
                + $"and wait up to {Minutes(worst.MaxWaitMinutes, road.Units)}.";
            string alsoOnRoad = onRoad is null ? "" : $"On the road, the queue is {onRoad}. ";
            return $"{alsoOnRoad}{onRamp} {(summary.QueueCleared ? "Every" : "A")} queue {fate}.";
        }

        if (onRoad is not null)
        {
            return $"The queue is {onRoad}, and it {fate}.";
        }

        return summary.QueueReachedEntry ? "Vehicles queue to enter the road." : "No queue forms on the road.";
    }

    /// <summary>Null if the road itself never has one.</summary>
    private static string? RoadQueue(Road road, SummaryRow summary)
    {
        if (summary.MaxQueueTime is not { } worst)
        {
            return null;
        }

        string bound = summary.QueueReachedEntry && road.Units.IsReal ? "at least " : "";
        string length = Rounded(summary.MaxQueueLength, road.Units.LengthUnit);
        return $"longest at {TimeText.Moment(road, worst)}, when it is {bound}{length} long";
    }

    private static void WriteRamps(Page page, SimulationResult result)
    {
        var road = result.Road;
        page.Heading("On-ramps");
        page.Table(
            ["Ramp at", "Worst wait", "Most waiting", "Longest queue", "Longest at", "Delay", "Waiting at the end"],
            result.Ramp.OrderBy(ramp => road.Along(ramp.Position)).Select(ramp => Cells(road, ramp))
        );
    }

    private static string[] Cells(Road road, RampRow ramp) =>
        [
            Short(ramp.Position, road.Units.LengthUnit),
            Minutes(ramp.MaxWaitMinutes, road.Units),
            Rounded(ramp.MaxQueueVehicles, "veh"),
            Rounded(ramp.MaxQueueLength, road.Units.LengthUnit),
            ramp.MaxQueueTime is { } time ? TimeText.Moment(road, time) : "–",
            Hours(ramp.DelayHours, road.Units),
            Rounded(ramp.VehiclesWaiting, "veh"),
        ];
}
