namespace MultiLane.IO;

/// <summary>Finds lone counts far above their neighbours, which are mostly a counter's code for no reading.</summary>
internal static class Spikes
{
    private const double TimesNeighbours = 8;

    /// <summary>The lowest flow that can be a spike, in veh/h. Small counts scatter by any factor.</summary>
    private const double LeastFlow = 2500;

    public static List<DemandRow> In(List<DemandRow> rows) =>
        [.. rows.Where((row, i) => i > 0 && i + 1 < rows.Count && StandsOut(row, rows[i - 1], rows[i + 1]))];

    private static bool StandsOut(DemandRow row, DemandRow before, DemandRow after) =>
        row.Flow > Math.Max(LeastFlow, TimesNeighbours * Math.Max(before.Flow, after.Flow));
}
