using static MultiLane.IO.Figures;

namespace MultiLane.IO;

/// <summary>The scores of a replay, and the measurements beside the estimates.</summary>
internal static class DetectorReport
{
    private const int PlottedStations = 4;

    public static void Write(Page page, List<DetectorEstimate> estimates)
    {
        var scores = Scoring.Of(estimates).ToList();
        var units = estimates[0].Units;
        WriteVerdict(page, scores, units);
        WriteScores(page, scores, units);
        WriteStations(page, estimates);
    }

    private static void WriteVerdict(Page page, List<DetectorScore> scores, UnitSystem units)
    {
        double? plain = Pooled(score => score.SpeedRmse);
        double? corrected = Pooled(score => score.CorrectedSpeedRmse);
        double? baseline = Pooled(score => score.BaselineSpeedRmse);
        page.Lead(
            $"The stations between the two ends were predicted from the ends. "
                + $"On speed, the plain model is {Verdict(plain)} interpolation between the ends, "
                + $"and the corrected estimate is {Verdict(corrected)} it."
        );
        page.Headlines(
            (Rounded(plain, units.SpeedUnit), "speed error, plain model"),
            (Rounded(corrected, units.SpeedUnit), "corrected with the ends"),
            (Rounded(baseline, units.SpeedUnit), "linear interpolation"),
            (Rounded(Pooled(score => score.IndependentSpeedRmse), units.SpeedUnit), "plain, without lane changes")
        );

        double? Pooled(Func<DetectorScore, double?> error) => Scoring.Rmse(scores, error);

        string Verdict(double? error) => error < baseline ? "better than" : "no better than";
    }

    private static void WriteScores(Page page, List<DetectorScore> scores, UnitSystem units)
    {
        page.Paragraph(
            "Errors are root mean squares. Each cell below gives the plain model, the corrected estimate, "
                + "and then interpolation or the measurement."
        );
        page.Table(
            [
                "Station",
                "Lane",
                Chart.Label("Speed error", units.SpeedUnit),
                Chart.Label("Flow error", units.FlowUnit),
                "Hours with GEH < 5 (%)",
                "Lane share (%)",
            ],
            scores.Select(Cells)
        );
    }

    private static string[] Cells(DetectorScore score) =>
        [
            score.Detector,
            $"{score.Lane}",
            Several(scale: 1, score.SpeedRmse, score.CorrectedSpeedRmse, score.BaselineSpeedRmse),
            Several(scale: 1, score.FlowRmse, score.CorrectedFlowRmse, score.BaselineFlowRmse),
            Several(scale: 100, score.GehShare, score.CorrectedGehShare),
            Several(scale: 100, score.LaneShare, score.CorrectedLaneShare, score.MeasuredLaneShare),
        ];

    private static string Several(double scale, params double?[] values) =>
        string.Join(" / ", values.Select(value => Rounded(value * scale)));

    private static void WriteStations(Page page, List<DetectorEstimate> estimates)
    {
        var stations = estimates.GroupBy(row => row.Detector).ToList();
        foreach (var station in stations.Take(PlottedStations))
        {
            page.Heading($"Station {station.Key}");
            page.Figure(PlotInput.Of(station), PlotKind.Comparison, PlotQuantity.Speed);
            page.Figure(PlotInput.Of(station), PlotKind.Comparison, PlotQuantity.Flow);
        }

        if (stations.Count > PlottedStations)
        {
            page.Paragraph($"Only the first {PlottedStations} of {stations.Count} stations are drawn.");
        }
    }
}
