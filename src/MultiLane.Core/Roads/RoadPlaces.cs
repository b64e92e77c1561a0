namespace MultiLane;

/// <summary>Checks that positions and lanes are on a road.</summary>
internal static class RoadPlaces
{
    private const double Rounding = 1e-9;

    public static double CheckPosition(this Road road, string parameter, double position) =>
        position >= road.Start - Rounding * road.Length && position <= road.End + Rounding * road.Length
            ? Math.Clamp(position, road.Start, road.End)
            : throw InputException.Of(
                "PositionOffRoad",
                $"-{parameter} is {position}, which is off the road. Give a position from {road.Start} to {road.End:G12}."
            );

    public static double CheckInside(this Road road, string parameter, double position) =>
        position > road.Start && position < road.End
            ? position
            : throw InputException.Of(
                "PositionOffRoad",
                $"-{parameter} is {position}, which is not inside the road. Give a position between {road.Start} and {road.End:G12}."
            );

    public static (double From, double To) CheckStretch(this Road road, double? from, double? to)
    {
        var stretch = (
            From: road.CheckPosition("From", from ?? road.Start),
            To: road.CheckPosition("To", to ?? road.End)
        );
        return stretch.To > stretch.From
            ? stretch
            : throw InputException.Of(
                "EndBeforeStart",
                $"-To is {stretch.To}, which is not past -From {stretch.From}. Positions rise in the direction of travel."
            );
    }

    public static IReadOnlyList<int> CheckLanes(this Road road, IReadOnlyList<int>? lanes)
    {
        foreach (int lane in (lanes ?? []).Where(lane => lane < 1 || lane > road.LaneCount))
        {
            throw InputException.Of(
                "LaneOffRoad",
                $"-Lane is {lane}, which the road does not have. Give a lane from 1 (slow) to {road.LaneCount}."
            );
        }

        return lanes is { Count: 0 }
            ? throw Check.Refuse("Lane", "empty", "at least one lane")
            : [.. (lanes ?? Enumerable.Range(1, road.LaneCount)).Distinct().Order()];
    }
}
