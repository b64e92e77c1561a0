namespace MultiLane.IO;

internal static class Plot
{
    public static string ToSvg(PlotInput input, PlotKind? kind, PlotOptions options) =>
        Draw(input, kind ?? input.FittingKind, options).ToSvg(options);

    private static Chart Draw(PlotInput input, PlotKind kind, PlotOptions options) =>
        kind switch
        {
            PlotKind.SpaceTime when input.HasDetectorRows => DetectorMapPlot.Draw(input, options),
            PlotKind.SpaceTime => SpaceTimePlot.Draw(input, options),
            PlotKind.Profile => ProfilePlot.Draw(input, options),
            PlotKind.LaneMean => LaneMeanPlot.Draw(input, options),
            PlotKind.Trajectory => TrajectoryPlot.Draw(input),
            PlotKind.Phase => PhasePlot.Draw(input),
            PlotKind.SpeedLaw => SpeedLawPlot.Draw(input),
            PlotKind.ClosureWindow => ClosureWindowPlot.Draw(input),
            PlotKind.Comparison => ComparisonPlot.Draw(input, options),
            PlotKind.TravelTime => TimeSeriesPlots.TravelTime(input),
            _ => TimeSeriesPlots.Demand(input),
        };
}
