using static MultiLane.IO.Figures;

namespace MultiLane.IO;

/// <summary>Chooses the report for the input, and has the part that all share.</summary>
internal static class Report
{
    private const int MostFeatures = 200;

    public static string ToHtml(PlotInput input, string? title)
    {
        var results = input.All<SimulationResult>();
        var windows = input.All<ClosureWindow>();
        var estimates = input.All<DetectorEstimate>();
        if (results.Count > 1 || results.Count + windows.Count + estimates.Count == 0)
        {
            throw InputException.Of(
                "UnexpectedInput",
                $"A report takes one Result (-Output Result), the rows of Find-ClosureWindow, "
                    + $"or those of Compare-DetectorData; this input has {results.Count} results and none of those "
                    + $"rows."
            );
        }

        var page = new Page(title ?? input.Road?.Name ?? DefaultTitle(windows.Count > 0, estimates.Count > 0));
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

    private static string DefaultTitle(bool hasWindows, bool hasEstimates)
    {
        if (hasWindows)
        {
            return "When to close the lanes";
        }

        return hasEstimates ? "The model against detector data" : "Traffic simulation";
    }

    /// <summary>
    /// A replay of detector data takes its shape and demand from the data, so the road's are not shown.
    /// </summary>
    private static void WriteRoad(Page page, Road road, SimulationSettings? settings, bool isReplay)
    {
        page.Heading("The road and the assumptions");
        page.Table(
            ["Lane (1 is the slow lane)", "Speed law", "Free speed", "Capacity", "Jam density"],
            road.Lanes.Select(lane => Cells(lane, road.Units))
        );
        var facts = isReplay ? [] : Layout(road);
        facts.Add(("Lane changes", LaneChanges(road)));
        facts.Add(("Model", Model(settings, road.Units)));
        page.Facts(facts);
        if (!isReplay)
        {
            string queueSpeed = Percent(settings?.QueueSpeedFraction ?? SimulationSettings.DefaultQueueSpeedFraction);
            page.Paragraph(
                $"Delay is the time spent, waiting to enter included, "
                    + $"less the time that the same distance takes at free speed. "
                    + $"A queue is road below {queueSpeed} of its free speed. "
                    + $"Demand is taken as given: nobody diverts or stays at home, so long queues are overestimated. "
                    + $"The model is that of Piu, Herty and Puppo."
            );
        }
    }

    private static string[] Cells(Lane lane, UnitSystem units) =>
        [
            $"{lane.Number}",
            $"{lane.SpeedLaw}",
            Rounded(lane.MaxSpeed, units.SpeedUnit),
            Rounded(lane.Capacity, units.FlowUnit),
            Rounded(lane.JamDensity, units.DensityUnit),
        ];

    private static List<(string Name, string Value)> Layout(Road road)
    {
        string name = road.Name is null ? "" : $"{road.Name}: ";
        string ends = road.IsRing ? "a ring" : "open at both ends";
        string span = $"traffic runs from {Short(road.Start)} to {Short(road.End, road.Units.LengthUnit)}";
        string start = road.StartsSteady ? "; the road starts in steady flow" : "";
        var features = RoadText.Features(road).ToList();
        List<(string Name, string Value)> facts =
        [
            ("Road", $"{name}{Short(road.Length, road.Units.LengthUnit)} long, {ends}; {span}"),
            ("Demand", Demand(road) + start),
            .. features.Take(MostFeatures),
        ];
        if (features.Count > MostFeatures)
        {
            facts.Add(("And", $"{features.Count - MostFeatures} more features"));
        }

        return facts;
    }

    private static string Demand(Road road)
    {
        if (road.Demand is { } demand)
        {
            return RoadText.Demand(demand, road.Units);
        }

        return road.IsRing ? "none" : "each lane is fed at its starting density";
    }

    private static string LaneChanges(Road road)
    {
        string incentive = road.Incentive == Incentive.Speed ? "speed" : "speed relative to the lane's free speed";
        string rate = Short(road.LaneChangeRate, road.Units.IsReal ? "a second" : "");
        return $"by {incentive}, at a rate of {rate}; merge zones of {Short(road.MergeLength, road.Units.LengthUnit)}";
    }

    private static string Model(SimulationSettings? settings, UnitSystem units)
    {
        if (settings?.Model == SimulationModel.Micro)
        {
            return $"single vehicles that follow their leader, seed {settings.Seed}";
        }

        string grid = settings is null
            ? ""
            : $", in {settings.CellCount} cells of {Rounded(settings.CellLength, units.LengthUnit)}";
        return $"traffic as densities in each lane{grid}";
    }
}
