namespace MultiLane;

/// <summary>Scores every estimate on the same bins: those in which the station and both ends measured.</summary>
internal static class Scoring
{
    private const double GoodGeh = 5;

    public static IEnumerable<DetectorScore> Of(IEnumerable<DetectorEstimate> estimates) =>
        estimates
            .GroupBy(row => row.Detector)
            .SelectMany(station =>
            {
                var whole = station
                    .GroupBy(row => row.Time)
                    .Where(bin => bin.All(HasFlows))
                    .SelectMany(bin => bin)
                    .ToList();
                return station.GroupBy(row => row.Lane).Select(lane => Score([.. lane], whole));
            });

    public static double? Rmse<T>(IEnumerable<T> rows, Func<T, double?> error) =>
        rows.Select(error).Average(value => value * value) is { } mean ? Math.Sqrt(mean) : null;

    private static bool HasFlows(DetectorEstimate row) => row is { MeasuredFlow: not null, BaselineFlow: not null };

    private static DetectorScore Score(List<DetectorEstimate> rows, List<DetectorEstimate> allLanes)
    {
        var first = rows[0];
        var flows = rows.FindAll(HasFlows);
        var speeds = rows.FindAll(row => row is { MeasuredSpeed: not null, BaselineSpeed: not null });
        return new()
        {
            Detector = first.Detector,
            Position = first.Position,
            Lane = first.Lane,
            SpeedRmse = Rmse(speeds, row => row.Speed - row.MeasuredSpeed),
            FlowRmse = Rmse(flows, row => row.Flow - row.MeasuredFlow),
            GehShare = GehShare(flows, row => row.Flow),
            LaneShare = Share(row => row.Flow),
            MeasuredLaneShare = Share(row => row.MeasuredFlow),
            BaselineSpeedRmse = Rmse(speeds, row => row.BaselineSpeed - row.MeasuredSpeed),
            BaselineFlowRmse = Rmse(flows, row => row.BaselineFlow - row.MeasuredFlow),
            CorrectedSpeedRmse = Rmse(speeds, row => row.CorrectedSpeed - row.MeasuredSpeed),
            CorrectedFlowRmse = Rmse(flows, row => row.CorrectedFlow - row.MeasuredFlow),
            CorrectedGehShare = GehShare(flows, row => row.CorrectedFlow),
            CorrectedLaneShare = Share(row => row.CorrectedFlow),
            IndependentSpeedRmse = Rmse(speeds, row => row.IndependentSpeed - row.MeasuredSpeed),
            IndependentFlowRmse = Rmse(flows, row => row.IndependentFlow - row.MeasuredFlow),
            PointCount = speeds.Count,
            LaneChangeRate = first.Road?.LaneChangeRate ?? 0,
            Units = first.Units,
            Road = first.Road,
            Series = rows,
        };

        double? Share(Func<DetectorEstimate, double?> flow) =>
            allLanes.Sum(flow) is > 0 and var total
                ? allLanes.Where(row => row.Lane == first.Lane).Sum(flow) / total
                : null;
    }

    /// <summary>
    /// The share of clock hours whose mean flows m and c have a GEH statistic, √(2(m − c)²/(m + c)), of 5 at most.
    /// </summary>
    private static double? GehShare(List<DetectorEstimate> rows, Func<DetectorEstimate, double?> flow)
    {
        var hours = rows.Where(row => row.Units.IsReal).GroupBy(row => Math.Floor(row.Time / 3600)).ToList();
        return hours.Count == 0 ? null : (double)hours.Count(IsGood) / hours.Count;

        bool IsGood(IEnumerable<DetectorEstimate> hour)
        {
            double model = hour.Average(flow) ?? 0;
            double counted = hour.Average(row => row.MeasuredFlow) ?? 0;
            return 2 * Math.Pow(model - counted, 2) <= GoodGeh * GoodGeh * (model + counted);
        }
    }
}
