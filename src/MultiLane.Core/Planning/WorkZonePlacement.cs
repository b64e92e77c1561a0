namespace MultiLane;

/// <summary>Ties a road to the mileposts of a feed, and puts events on it. What cannot be placed says why; nothing is guessed.</summary>
internal sealed record WorkZonePlacement(Road Road, double StartMilepost, PositionDirection Direction)
{
    public WorkZone Place(WorkZone zone)
    {
        if (!Road.Units.IsReal)
        {
            throw InputException.Of(
                "UnitOnNormalizedRoad",
                $"-Road is normalised, but a feed is in miles. Make the road with -Units Metric or US."
            );
        }

        zone = zone with { Speed = zone.Speed * 1000 / Road.Units.Metres };
        if (
            zone.EventType != "work-zone"
            || zone is not { BeginMilepost: { } begin, EndMilepost: { } end, StartTime: not null, EndTime: not null }
            || zone.EndUtc <= zone.StartUtc
        )
        {
            return zone;
        }

        var (from, to) = (Position(begin), Position(end));
        string? problem =
            Math.Max(from, to) <= Road.Start || Math.Min(from, to) >= Road.End ? "it lies off the road"
            : to < from ? "its mileposts run against the road's direction"
            : to == from ? "it has no length"
            : IsOutsideDemand(zone) ? "it lies outside the time of the road's demand"
            : null;
        if (problem is not null)
        {
            return zone with { Problem = problem };
        }

        zone = zone with { From = Math.Max(from, Road.Start), To = Math.Min(to, Road.End), Placed = true };
        var present = Road
            .Lanes.Select(lane => lane.Number)
            .Where(lane =>
                !Road.Closures.Any(gap =>
                    gap.IsAbsent && gap.Lane.Contains(lane) && gap.From <= zone.From && gap.To >= zone.To
                )
            )
            .ToList();
        return zone.VehicleImpact == "all-lanes-closed" ? zone with { Lane = [.. present] }
            : zone.Lane.Count == 0 || zone.LaneCount == present.Count
                ? zone with
                {
                    Lane = [.. zone.Lane.Select(lane => present[lane - 1])],
                }
            : zone with
            {
                Lane = [],
                Problem = $"the feed has {zone.LaneCount} through lanes there and the road has {present.Count}",
            };
    }

    private double Position(double milepost) =>
        Road.Start
        + Math.Round(
            (Direction == PositionDirection.Increasing ? milepost - StartMilepost : StartMilepost - milepost)
                * (UnitScale.MetresPerMile / Road.Units.Metres),
            9
        );

    private bool IsOutsideDemand(WorkZone zone)
    {
        var stretch = zone.Stretch(Road, null);
        return Road.Clock is { } clock
            && (clock.Zone is not null || zone.StartTime!.Value.Kind != DateTimeKind.Utc)
            && (
                stretch.EndTime!.Value.On(clock, "EndTime") <= 0
                || stretch.StartTime!.Value.On(clock, "StartTime") >= Road.Demand!.EndTime
            );
    }
}
