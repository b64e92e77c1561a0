namespace MultiLane;

/// <summary>Checks that positions and lanes are on a road.</summary>
internal static class RoadPlaces
{
    private const double Rounding = 1e-9;

    public static double CheckPosition(this Road road, string parameter, double position)
    {
        double slack = Rounding * road.Length;
        if (position >= road.Start - slack && position <= road.End + slack)
        {
            return Math.Clamp(position, road.Start, road.End);
        }

        throw InputException.Of(
            "PositionOffRoad",
            $"-{parameter} is {position}, which is off the road. Give a position from {road.Start} to {road.End:G12}."
        );
    }

    public static double CheckInside(this Road road, string parameter, double position)
    {
        if (position > road.Start && position < road.End)
        {
            return position;
        }

        throw InputException.Of(
            "PositionOffRoad",
            $"-{parameter} is {position}, which is not inside the road. "
                + $"Give a position between {road.Start} and {road.End:G12}."
        );
    }

    public static (double From, double To) CheckStretch(this Road road, double? from, double? to)
    {
        double first = road.CheckPosition("From", from ?? road.Start);
        double last = road.CheckPosition("To", to ?? road.End);
        if (last <= first)
        {
            throw InputException.Of(
                "EndBeforeStart",
                $"-To is {last}, which is not past -From {first}. Positions rise in the direction of travel."
            );
        }

        return (first, last);
    }

    /// <summary>The lanes in rising order, each once. Null means all.</summary>
    public static IReadOnlyList<int> CheckLanes(this Road road, IReadOnlyList<int>? lanes)
    {
        if (lanes is null)
        {
            return [.. Enumerable.Range(1, road.LaneCount)];
        }

        if (lanes.Count == 0)
        {
            throw Check.Refuse("Lane", "empty", "at least one lane");
        }

        foreach (int lane in lanes)
        {
            if (lane < 1 || lane > road.LaneCount)
            {
                throw InputException.Of(
                    "LaneOffRoad",
                    $"-Lane is {lane}, which the road does not have. Give a lane from 1 (slow) to {road.LaneCount}."
                );
            }
        }

        return [.. lanes.Distinct().Order()];
    }
}
