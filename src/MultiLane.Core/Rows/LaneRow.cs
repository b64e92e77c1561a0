namespace MultiLane;

/// <summary>One lane, over the whole road, at one time.</summary>
public sealed record LaneRow : TimedRow
{
    public double Time { get; init; }
    public int Lane { get; init; }
    public double MeanDensity { get; init; }
    public double DensityStdDev { get; init; }
    public double MinDensity { get; init; }
    public double MaxDensity { get; init; }

    /// <summary>The mean over vehicles; in an empty lane, the free speed.</summary>
    public double MeanSpeed { get; init; }
    public double Vehicles { get; init; }

    /// <summary>Whether a vehicle of the lane meets, or will meet, the criteria for a lane change. Null for the macroscopic model.</summary>
    internal bool? WouldChangeLane { get; init; }

    /// <summary>Rows come by time and then by lane, so one that goes back starts another run.</summary>
    internal static List<List<LaneRow>> SplitRuns(IEnumerable<LaneRow> rows)
    {
        var runs = new List<List<LaneRow>>();
        foreach (var row in rows)
        {
            if (
                runs is not [.., [.., var last]]
                || row.Time < last.Time
                || (row.Time == last.Time && row.Lane <= last.Lane)
            )
            {
                runs.Add([]);
            }

            runs[^1].Add(row);
        }

        return runs;
    }
}
