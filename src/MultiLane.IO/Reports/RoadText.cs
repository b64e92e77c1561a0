using static MultiLane.IO.Figures;

namespace MultiLane.IO;

/// <summary>A road's features in words.</summary>
internal static class RoadText
{
    public static IEnumerable<(string Name, string Value)> Features(Road road)
    {
        var units = road.Units;
        return
        [
            .. road.Closures.Select(closure =>
                (
                    closure.IsAbsent ? "No lane" : "Closure",
                    Stretch(road, closure)
                        + (
                            closure.Capacity is { } flow
                                ? $"; each open lane carries {Rounded(flow, units.FlowUnit)}"
                                : ""
                        )
                )
            ),
            .. road.SpeedLimits.Select(limit =>
                ("Speed limit", $"{Rounded(limit.Speed, units.SpeedUnit)} in {Stretch(road, limit)}")
            ),
            .. road.OnRamps.Select(ramp =>
                (
                    "On-ramp",
                    $"at {Short(ramp.Position, units.LengthUnit)}, {Demand(ramp.Demand, units)}"
                        + (ramp.MeteringRate is { } rate ? $", metered to {Rounded(rate, units.FlowUnit)}" : "")
                )
            ),
            .. road.OffRamps.Select(ramp =>
                ("Off-ramp", $"at {Short(ramp.Position, units.LengthUnit)}, taking {Percent(ramp.Share)}")
            ),
            .. road.Detectors.Select(detector =>
                ("Detector", $"{detector.Name} at {Short(detector.Position, units.LengthUnit)}")
            ),
        ];
    }

    public static string Demand(DemandProfile demand, UnitSystem units) =>
        demand.EndTime is null
            ? $"a constant {Rounded(demand.Flows[^1], units.FlowUnit)}"
            : $"{demand.Flows.Count} intervals, peaking at {Rounded(demand.Flows.Max(), units.FlowUnit)}";

    public static string Place(IReadOnlyList<int> lanes, double from, double to, UnitSystem units) =>
        $"{(lanes.Count == 1 ? "lane" : "lanes")} {string.Join(", ", lanes)} from {Short(from)} to {Short(to, units.LengthUnit)}";

    private static string Stretch(Road road, RoadStretch stretch) =>
        Place(stretch.Lane, stretch.From, stretch.To, road.Units)
        + (stretch.StartTime is { } start ? $", from {TimeText.Moment(road, start)}" : "")
        + (stretch.EndTime is { } end ? $" until {TimeText.Moment(road, end)}" : "");
}
