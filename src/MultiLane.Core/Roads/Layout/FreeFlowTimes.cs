namespace MultiLane;

/// <summary>
/// The drive from the entry to each place, at the lanes' mean free speed under the speed limits that always hold.
/// </summary>
internal sealed class FreeFlowTimes
{
    /// <summary>A time in these steps can be added to whole seconds and taken off again without rounding.</summary>
    private const double Resolution = 1.0 / (1 << 26);

    private readonly (double From, double To, double Speed)[] pieces;

    public FreeFlowTimes(Road road)
    {
        var limits = road.SpeedLimits.Where(limit => limit is { StartTime: null, EndTime: null }).ToList();
        var ends = limits.SelectMany(limit => new[] { road.Along(limit.From), road.Along(limit.To) });
        double[] cuts = [.. ends.Append(0).Append(road.Length).Distinct().Order()];
        pieces = [.. cuts.Zip(cuts.Skip(1), (from, to) => (from, to, SpeedAt((from + to) / 2)))];

        double SpeedAt(double place)
        {
            var here = limits.FindAll(limit => road.Along(limit.From) <= place && place < road.Along(limit.To));
            return road.Lanes.Average(lane => SpeedIn(lane, here)) / road.Units.Hour;
        }
    }

    /// <summary>In the solvers' unit of time, to a distance from the road's start.</summary>
    public double To(double place)
    {
        double time = pieces.Sum(piece => (Math.Clamp(place, piece.From, piece.To) - piece.From) / piece.Speed);
        return Math.Round(time / Resolution) * Resolution;
    }

    /// <summary>The distance from the road's start that a drive of some time covers.</summary>
    public double PlaceAfter(double time) =>
        pieces.Sum(piece => Math.Clamp((time - To(piece.From)) * piece.Speed, 0, piece.To - piece.From));

    private static double SpeedIn(Lane lane, List<SpeedLimit> limits) =>
        limits
            .Where(limit => limit.Lane.Contains(lane.Number))
            .Select(limit => limit.Speed)
            .Append(lane.MaxSpeed)
            .Min();
}
