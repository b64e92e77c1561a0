namespace MultiLane;

/// <summary>One lane, over the whole road, at one time.</summary>
public sealed record LaneRow : TimedRow
{
    /// <summary>The time since the start of the run: in seconds, or in a normalised road's unit of time.</summary>
    public double Time { get; init; }

    /// <summary>The lane's number, counted from 1, the slow lane.</summary>
    public int Lane { get; init; }

    /// <summary>The mean density along the road.</summary>
    public double MeanDensity { get; init; }

    /// <summary>The standard deviation of the density along the road.</summary>
    public double DensityStdDev { get; init; }

    /// <summary>The lowest density along the road.</summary>
    public double MinDensity { get; init; }

    /// <summary>The highest density along the road.</summary>
    public double MaxDensity { get; init; }

    /// <summary>The space-mean speed of the lane's vehicles; in an empty lane, the free speed.</summary>
    public double MeanSpeed { get; init; }

    /// <summary>The number of vehicles in the lane.</summary>
    public double Vehicles { get; init; }

    /// <summary>
    /// Whether a vehicle of the lane meets, or will meet, the criteria for a lane change. Null for the macroscopic
    /// model.
    /// </summary>
    internal bool? WouldChangeLane { get; init; }

    /// <summary>
    /// Splits rows into runs. Rows come by time and then by lane, so one that goes back starts another run.
    /// </summary>
    internal static List<List<LaneRow>> SplitRuns(IEnumerable<LaneRow> rows)
    {
        var runs = new List<List<LaneRow>>();
        foreach (var row in rows)
        {
            if (runs.Count == 0 || row.GoesBackFrom(runs[^1][^1]))
            {
                runs.Add([]);
            }

            runs[^1].Add(row);
        }

        return runs;
    }

    private bool GoesBackFrom(LaneRow last) => Time < last.Time || (Time == last.Time && Lane <= last.Lane);
}
