namespace MultiLane;

/// <summary>Handles detector rows that hold all lanes together.</summary>
internal static class LaneTotals
{
    /// <summary>The lane of such a row.</summary>
    public const int Lane = 0;

    /// <summary>
    /// Shares each total evenly among the lanes. With a count of lanes, the rows of a station that has only one lane
    /// are totals too: a table that names its stations but no lanes is read as lane 1.
    /// </summary>
    public static List<DetectorRow> Spread(List<DetectorRow> rows, int? laneCount)
    {
        if (laneCount is not { } lanes)
        {
            if (rows.Find(row => row.Lane == Lane) is { } total)
            {
                throw InputException.Of(
                    "LaneCountNeeded",
                    $"Detector {total.Detector} holds all lanes together. Say how many they are with -LaneCount."
                );
            }

            return rows;
        }

        Check.Between("LaneCount", lanes, 1, Limits.Lanes);
        if (rows.Find(row => row.Lane > 1) is { } single)
        {
            throw Check.Refuse(
                "LaneCount",
                lanes,
                $"it only for rows of all lanes together; detector {single.Detector} has a lane {single.Lane}"
            );
        }

        return [.. rows.SelectMany(row => Enumerable.Range(1, lanes).Select(lane => Share(row, lane, lanes)))];
    }

    private static DetectorRow Share(DetectorRow total, int lane, int lanes) =>
        total with
        {
            Lane = lane,
            Count = total.Count / lanes,
            Flow = total.Flow / lanes,
            Density = total.Density / lanes,
        };
}
