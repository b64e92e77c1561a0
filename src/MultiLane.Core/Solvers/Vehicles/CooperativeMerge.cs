namespace MultiLane;

/// <summary>Cooperative merging: the first vehicle far enough behind a merging one holds back to let it in.</summary>
internal static class CooperativeMerge
{
    /// <summary>
    /// The share by which a yielding vehicle's gap exceeds the jam spacing s, so that it is strictly safe.
    /// </summary>
    private const double Margin = 1e-6;

    /// <summary>Asks for room for the first vehicle of each merge zone.</summary>
    public static void AskAtClosures(VehicleLane[] lanes)
    {
        foreach (var lane in lanes)
        {
            Segment? served = null;
            for (int i = lane.Zones.Length - 1; i >= 0; i--)
            {
                var zone = lane.Zones[i];
                if (!zone.IsMergeZone || zone.Beyond == served)
                {
                    continue;
                }

                int first = lane.CountBehind(zone.To) - 1;
                if (first >= 0 && lane.Position(first) >= zone.From)
                {
                    Ask(lanes[lane.Index + zone.MergeSide], lane.Position(first));
                    served = zone.Beyond;
                }
            }
        }
    }

    /// <summary>
    /// Makes the first vehicle far enough behind a position yield. On a ring it may be one of the lap before.
    /// </summary>
    public static void Ask(VehicleLane lane, double position)
    {
        double lap = lane.Lap ?? 0;
        double latest = position - lane.Spacing * (1 + 2 * Margin);
        if (latest > 0 && lane.CountBehind(latest) is > 0 and var behind)
        {
            lane.Yields.Add((behind - 1, position - lane.Spacing * Margin));
        }
        else if (lap > 0 && lane.CountBehind(latest + lap) is > 0 and var lapBehind)
        {
            lane.Yields.Add((lapBehind - 1, position + lap - lane.Spacing * Margin));
        }
    }
}
