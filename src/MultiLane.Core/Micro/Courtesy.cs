namespace MultiLane;

/// <summary>Merging in turn: the first vehicle far enough behind a merging one holds back to let it in.</summary>
internal static class Courtesy
{
    /// <summary>The gap that a yielding vehicle keeps is this much over s, so that it is strictly safe.</summary>
    private const double Margin = 1e-6;

    /// <summary>Asks for room for the first vehicle of each merge zone.</summary>
    public static void AskAtClosures(VehicleLane[] lanes)
    {
        foreach (var lane in lanes)
        {
            double? servedWall = null;
            for (int i = lane.Zones.Length - 1; i >= 0; i--)
            {
                var zone = lane.Zones[i];
                if (!zone.IsMergeZone || zone.Wall == servedWall)
                {
                    continue;
                }

                int first = lane.CountBehind(zone.To) - 1;
                if (first >= 0 && lane.Position(first) >= zone.From)
                {
                    Ask(lanes[lane.Index + zone.MergeSide], lane.Position(first), exempt: null);
                    servedWall = zone.Wall;
                }
            }
        }
    }

    /// <summary>Returns the id of the vehicle that yields. The exempt one has had its turn.</summary>
    public static int? Ask(VehicleLane lane, double position, int? exempt)
    {
        double lap = lane.Lap ?? 0;
        double latest = position - lane.Spacing * (1 + 2 * Margin);

        // On a ring, a negative index is a vehicle of the lap before.
        int vehicle = latest > 0 ? lane.CountBehind(latest) - 1 : lane.CountBehind(latest + lap) - 1 - lane.Count;
        if (vehicle >= 0 && lane.Id(vehicle) == exempt)
        {
            vehicle--;
        }

        int rearmost = lane.Lap is null ? 0 : -lane.Count;
        if (vehicle < rearmost)
        {
            return null;
        }

        if (vehicle < 0)
        {
            vehicle += lane.Count;
            position += lap;
        }
        lane.Yields.Add((vehicle, position - lane.Spacing * Margin));
        return lane.Id(vehicle);
    }
}
