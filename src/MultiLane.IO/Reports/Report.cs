using static MultiLane.IO.Figures;

namespace MultiLane.IO;

/// <summary>Chooses the report for the input, and has the part that all share.</summary>
internal static class Report
{
    private const int MostFeatures = 200;

    public static string ToHtml(PlotInput input, string? title)
    {
        var (results, windows, estimates) = (
            input.All<SimulationResult>(),
            input.All<ClosureWindow>(),
            input.All<DetectorEstimate>()
        );
        if (results.Count > 1 || results.Count + windows.Count + estimates.Count == 0)
        {
            throw InputException.Of(
                "UnexpectedInput",
                $"A report takes one Result (-Output Result), the rows of Find-ClosureWindow, or those of Compare-DetectorData; this input has {results.Count} results and none of those rows."
            );
        }

        var page = new Page(
            title
                ?? input.Road?.Name
                ?? (
                    windows.Count > 0 ? "When to close the lanes"
                    : estimates.Count > 0 ? "The model against detector data"
                    : "Traffic simulation"
                )
        );
        if (windows.Count > 0)
        {
            ClosureWindowReport.Write(page, windows);
        }

        if (estimates.Count > 0)
        {
            DetectorReport.Write(page, estimates);
        }

        if (results is [var result])
        {
            ResultReport.Write(page, result);
        }

        if ((results.FirstOrDefault()?.Road ?? input.Road) is { } road)
        {
            WriteRoad(page, road, results.FirstOrDefault()?.Settings, isReplay: estimates.Count > 0);
        }

        return page.ToString();
    }

    private static void WriteRoad(Page page, Road road, SimulationSettings? settings, bool isReplay)
    {
        var units = road.Units;
        var features = isReplay ? [] : RoadText.Features(road).ToList();
        page.Heading("The road and the assumptions");
        page.Table(
            ["Lane (1 is the slow lane)", "Speed law", "Free speed", "Capacity", "Jam density"],
            road.Lanes.Select(lane =>
                new[]
                {
                    $"{lane.Number}",
                    $"{lane.SpeedLaw}",
                    Rounded(lane.MaxSpeed, units.SpeedUnit),
                    Rounded(lane.Capacity, units.FlowUnit),
                    Rounded(lane.JamDensity, units.DensityUnit),
                }
            )
        );
        (string, string)[] shape =
        [
            (
                "Road",
                $"{road.Name}{(road.Name is null ? "" : ": ")}{Short(road.Length, units.LengthUnit)} long, {(road.IsRing ? "a ring" : "open at both ends")}"
            ),
            (
                "Demand",
                road.Demand is { } demand ? RoadText.Demand(demand, units)
                : road.IsRing ? "none"
                : "each lane is fed at its starting density"
            ),
        ];
        page.Facts([
            .. isReplay ? [] : shape,
            .. features.Take(MostFeatures),
            .. features.Count > MostFeatures
                ? [("And", $"{features.Count - MostFeatures} more features")]
                : Array.Empty<(string, string)>(),
            (
                "Lane changes",
                $"by {(road.Incentive == Incentive.Speed ? "speed" : "speed relative to the lane's free speed")}, at a rate of {Short(road.LaneChangeRate, units.IsReal ? "a second" : "")}; merge zones of {Short(road.MergeLength, units.LengthUnit)}"
            ),
            (
                "Model",
                settings?.Model == SimulationModel.Micro
                    ? $"single vehicles that follow their leader, seed {settings.Seed}"
                    : "traffic as densities in each lane"
                        + (
                            settings is null
                                ? ""
                                : $", in {settings.CellCount} cells of {Rounded(settings.CellLength, units.LengthUnit)}"
                        )
            ),
        ]);
        if (!isReplay)
        {
            page.Paragraph(
                $"Delay is the time spent, waiting to enter included, less the time that the same distance takes at free speed. A queue is road below {Percent(settings?.QueueSpeedFraction ?? SimulationSettings.DefaultQueueSpeedFraction)} of its free speed. "
                    + "Demand is taken as given: nobody diverts or stays at home, so long queues are overestimated. The model is that of Piu, Herty and Puppo."
            );
        }
    }
}
