namespace MultiLane;

/// <summary>
/// Calibration on other periods of a corridor: the speed law and ν under which the replay does best, and each inner
/// detector's bias.
/// </summary>
internal sealed class Training
{
    /// <summary>
    /// The bound on the logarithm of each factor on the road's capacities and jam densities. That of ν is wider by the
    /// leverage.
    /// </summary>
    private const double Reach = 0.3;
    private const double RateLeverage = 20;

    /// <summary>Where each factor's logarithm stands in a point of the search.</summary>
    private const int Capacity = 0;
    private const int Jam = 1;
    private const int Rate = 2;

    private readonly Dictionary<(string Detector, int Lane), Bias> biases;

    public Training(Road road, Corridor corridor, CancellationToken cancellation)
    {
        // A trial changes no free speed, so all trials share the ends.
        var episodes = corridor
            .Episodes.Select(episode =>
                (Ends: Replay.Ends(road, corridor, episode), Measured: InnerSpeeds(episode.Measured))
            )
            .ToList();
        Road = Adjusted(road, Minimiser.Minimise(logs => Misfit(Adjusted(road, logs)), new double[3], -0.1, 1e-3, 60));
        biases = Prediction
            .Of(Road, corridor, cancellation)
            .GroupBy(row => (row.Detector, row.Lane))
            .ToDictionary(lane => lane.Key, lane => Bias.Of([.. lane]));

        double Misfit(Road trial) =>
            episodes.Sum(episode =>
                InnerSpeeds(Replay.Run(trial, corridor, episode.Ends, cancellation))
                    .Zip(episode.Measured, (model, measured) => Math.Pow(model - measured, 2))
                    .Where(double.IsFinite)
                    .Sum()
            );

        double[] InnerSpeeds(Trace[][] stations) =>
            [
                .. corridor
                    .Inner.SelectMany(station => stations[station])
                    .SelectMany(lane => lane.Binned(corridor.SlotsPerBin).Speed),
            ];
    }

    public Road Road { get; }

    public DetectorEstimate Unbiased(DetectorEstimate row) =>
        biases.TryGetValue((row.Detector, row.Lane), out var bias)
            ? row with
            {
                CorrectedSpeed = row.CorrectedSpeed * bias.Speed,
                CorrectedFlow = row.CorrectedFlow * bias.Flow,
            }
            : row;

    private static Road Adjusted(Road road, double[] logs)
    {
        double[] kept = [.. logs.Select(log => Math.Clamp(log, -Reach, Reach))];
        return road with
        {
            LaneChangeRate = road.LaneChangeRate * Math.Exp(RateLeverage * kept[Rate]),
            Lanes = [.. road.Lanes.Select(Scaled)],
        };

        // A linear or custom law's capacity follows its jam density.
        Lane Scaled(Lane lane)
        {
            double jam = lane.JamDensity * Math.Exp(kept[Jam]);
            double highest = SpeedLawFitter.HighestCapacity(lane.SpeedLaw, lane.MaxSpeed, jam);
            bool fixedByShape = lane.SpeedLaw is SpeedLaw.Linear or SpeedLaw.Custom;
            double capacity = fixedByShape
                ? lane.Capacity * Math.Exp(kept[Jam])
                : Math.Min(lane.Capacity * Math.Exp(kept[Capacity]), highest);
            return lane with { JamDensity = jam, Capacity = capacity };
        }
    }

    /// <summary>A detector's bias: the ratios of its speed and flow to their corrected estimates.</summary>
    private sealed record Bias(double Speed, double Flow)
    {
        public static Bias Of(List<DetectorEstimate> rows) =>
            new(
                Ratio(rows, row => (row.MeasuredSpeed, row.CorrectedSpeed)),
                Ratio(rows, row => (row.MeasuredFlow, row.CorrectedFlow))
            );

        private static double Ratio(
            List<DetectorEstimate> rows,
            Func<DetectorEstimate, (double? Measured, double? Estimate)> pair
        )
        {
            var known = rows.Select(pair).Where(both => both is (not null, not null)).ToList();
            return known.Sum(both => both.Estimate) is > 0 and var estimated
                ? known.Sum(both => both.Measured)!.Value / estimated
                : 1;
        }
    }
}
