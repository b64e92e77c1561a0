namespace MultiLane;

/// <summary>One lane's flow and speed at one place, in consecutive slots of time. NaN marks what is unknown.</summary>
internal sealed record Trace(double[] Flow, double[] Speed)
{
    public int Length => Flow.Length;

    public static Trace Unknown(int length) =>
        new([.. Enumerable.Repeat(double.NaN, length)], [.. Enumerable.Repeat(double.NaN, length)]);

    /// <summary>A series between its slots, by linear interpolation; beyond its ends it holds.</summary>
    public static double At(double[] series, double slot)
    {
        slot = Math.Clamp(slot, 0, series.Length - 1);
        int before = (int)slot;
        return before == slot
            ? series[before]
            : series[before] + (slot - before) * (series[before + 1] - series[before]);
    }

    /// <summary>
    /// The trace with its gaps interpolated; null if nothing at all is known of the flow. A lane without vehicles has
    /// its free speed.
    /// </summary>
    public Trace? Filled(double freeSpeed) =>
        Array.TrueForAll(Flow, double.IsNaN) ? null : new(Fill(Flow, 0), Fill(Speed, freeSpeed));

    /// <summary>Joins slots into bins, with speed weighted by density.</summary>
    public Trace Binned(int slots)
    {
        var bins = Unknown(Length / slots);
        for (int bin = 0; bin < bins.Length; bin++)
        {
            double flow = 0;
            double known = 0;
            double timedFlow = 0;
            double density = 0;
            for (int slot = bin * slots; slot < (bin + 1) * slots; slot++)
            {
                if (Flow[slot] >= 0)
                {
                    flow += Flow[slot];
                    known++;
                    if (Speed[slot] > 0)
                    {
                        timedFlow += Flow[slot];
                        density += Flow[slot] / Speed[slot];
                    }
                }
            }

            bins.Flow[bin] = flow / known;
            bins.Speed[bin] = slots == 1 ? Speed[bin] : timedFlow / density;
        }

        return bins;
    }

    /// <summary>Bridges inner gaps by straight lines, and holds the nearest value at the ends.</summary>
    private static double[] Fill(double[] series, double otherwise)
    {
        double[] filled = [.. series];
        int lastKnown = -1;
        for (int slot = 0; slot < series.Length; slot++)
        {
            if (double.IsNaN(series[slot]))
            {
                continue;
            }

            double before = lastKnown >= 0 ? series[lastKnown] : series[slot];
            for (int gap = lastKnown + 1; gap < slot; gap++)
            {
                filled[gap] = before + (series[slot] - before) * (gap - lastKnown) / (slot - lastKnown);
            }

            lastKnown = slot;
        }

        filled.AsSpan(lastKnown + 1).Fill(lastKnown >= 0 ? series[lastKnown] : otherwise);
        return filled;
    }
}
