namespace MultiLane;

/// <summary>
/// Places where a ramp just misses the lane that was probably meant for it, which makes a bottleneck.
/// </summary>
internal static class RoadWarnings
{
    private const double NearMetres = 100;

    public static IEnumerable<string> For(Road road)
    {
        var gaps = road.Closures.Where(closure => closure.IsAbsent && closure.Lane.Contains(1));
        foreach (var gap in road.Units.IsReal ? gaps : [])
        {
            foreach (
                var exit in road.OffRamps.Where(exit => gap.From != road.Start && IsJustBefore(gap.From, exit.Position))
            )
            {
                yield return Invariant.Text(
                    $"Lane 1 ends at {gap.From:G6}, just before the exit at {exit.Position:G6}, "
                        + $"so all traffic must first fit into the other lanes. "
                        + $"If it leads to the exit, give both one position."
                );
            }

            foreach (
                var entry in road.OnRamps.Where(entry => gap.To != road.End && IsJustBefore(entry.Position, gap.To))
            )
            {
                yield return Invariant.Text(
                    $"Lane 1 begins at {gap.To:G6}, just past the on-ramp at {entry.Position:G6}, "
                        + $"so its traffic must first fit into the other lanes. "
                        + $"If the ramp brings that lane, give both one position."
                );
            }
        }

        bool IsJustBefore(double first, double second)
        {
            double distance = road.Forward(second - first);
            return distance > road.Sliver && distance <= road.Units.FromMetres(NearMetres);
        }
    }
}
