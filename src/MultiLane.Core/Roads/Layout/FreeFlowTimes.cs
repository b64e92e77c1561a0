namespace MultiLane;

/// <summary>
/// The free-flow travel time from the entry to each place, at the lanes' mean free speed under the permanent speed
/// limits.
/// </summary>
internal sealed class FreeFlowTimes
{
    /// <summary>
    /// The step to which times are rounded, so that they can be added to whole seconds and taken off again exactly.
    /// </summary>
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

    /// <summary>The free-flow travel time to a distance from the road's start, in the solvers' unit of time.</summary>
    public double To(double place)
    {
        double time = pieces.Sum(piece => (Math.Clamp(place, piece.From, piece.To) - piece.From) / piece.Speed);
        return Math.Round(time / Resolution) * Resolution;
    }

    /// <summary>The distance from the road's start that is reached after a free-flow travel time.</summary>
    public double PlaceAfter(double time) =>
        pieces.Sum(piece => Math.Clamp((time - To(piece.From)) * piece.Speed, 0, piece.To - piece.From));

    private static double SpeedIn(Lane lane, List<SpeedLimit> limits) =>
        limits
            .Where(limit => limit.Lane.Contains(lane.Number))
            .Select(limit => limit.Speed)
            .Append(lane.MaxSpeed)
            .Min();
}
