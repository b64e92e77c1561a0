using OxyPlot;
using OxyPlot.Annotations;

namespace MultiLane.IO;

/// <summary>The plane of the first two lanes' densities: the steady states by class, the way other states move, and any runs.</summary>
internal static class PhasePlot
{
    private const double Mu = PaperRule.Mu;

    public static Chart Draw(PlotInput input)
    {
        if (input.Road is not { LaneCount: >= 2 } road)
        {
            throw PlotInput.Lacks(
                PlotKind.Phase,
                "a road of two lanes or more, or a Result, Lane rows or equilibrium rows of one"
            );
        }

        var model = new RoadModel(road);
        var pair = new LanePair(model, 0);
        var (slowJam, fastJam) = (road.Lanes[0].JamDensity, road.Lanes[1].JamDensity);
        var chart = new Chart("Phase portrait", 720) { Width = 720 };
        chart.Bottom(Chart.Label("Density of lane 1", road.Units.DensityUnit), -0.01 * slowJam, slowJam);
        string panel = chart.Panel(
            0,
            1,
            Chart.Label("Density of lane 2", road.Units.DensityUnit),
            -0.01 * fastJam,
            fastJam
        );
        chart.Model.Subtitle = pair.WhyNoClass is null
            ? "Arrows lead to the steady states, which are labelled by class"
            : "Arrows lead to the steady states; the paper's classes do not apply to this road";
        if (pair.WhyNoClass is null)
        {
            DrawClasses(chart, panel, model, Point);
        }

        foreach (
            var start in Enumerable
                .Range(1, 10)
                .Select(i => i / 10.0)
                .SelectMany(edge => new PairState[] { new(edge, 0), new(0, edge), new(1, edge), new(edge, 1) })
        )
        {
            Arrow(Point(start), Point(pair.Limit(start)), OxyColor.FromAColor(130, Colours.Grey));
        }

        foreach (var run in LaneMeanPlot.Runs(input))
        {
            var path = run.Where(row => row.Lane == 1)
                .Zip(run.Where(row => row.Lane == 2), (slow, fast) => new DataPoint(slow.MeanDensity, fast.MeanDensity))
                .ToList();
            chart.Line(panel, "Run", Colours.Ink, path);
            chart.Dots(panel, "End", Colours.Ink, path.TakeLast(1), 4.5);
        }

        foreach (var state in input.All<EquilibriumRow>().Where(row => row.Lane1 == 1))
        {
            Arrow(new(state.Density1, state.Density2), new(state.LimitDensity1, state.LimitDensity2), Colours.Ink);
            chart.Dots(panel, "State", Colours.Ink, [new(state.Density1, state.Density2)], 4.5);
        }

        return chart;

        DataPoint Point(PairState state) => new(state.Slow * slowJam, state.Fast * fastJam);

        void Arrow(DataPoint from, DataPoint to, OxyColor colour)
        {
            if (Math.Abs(from.X - to.X) > 0.015 * slowJam)
            {
                chart.Model.Annotations.Add(
                    new ArrowAnnotation
                    {
                        StartPoint = from,
                        EndPoint = to,
                        Color = colour,
                        StrokeThickness = 1.2,
                        HeadLength = 7,
                        HeadWidth = 2.5,
                        Layer = AnnotationLayer.BelowSeries,
                    }
                );
            }
        }
    }

    private static void DrawClasses(Chart chart, string panel, RoadModel model, Func<PairState, DataPoint> point)
    {
        var (slow, fast) = (model.Laws[0], model.Laws[1]);
        double corner = slow.DensityAtSpeed(fast.Speed(Mu));
        PairState[] onAxis = corner == 0 ? [new(0, Mu)] : [];
        Region("C", Colours.Green, [new(Mu, Mu), new(1, Mu), new(1, 1), new(Mu, 1)], new(0.85, 0.6));
        Region(
            "D",
            Colours.Sky,
            [.. onAxis, .. EqualSpeeds(corner, Mu), new(Mu, Mu)],
            new((corner + 3 * Mu) / 4, (3 * Mu + Beside(Mu).Fast) / 4)
        );
        Curve("A", Colours.Purple, EqualSpeeds(0, corner), -0.035, 0.035);
        Curve("B2", Colours.Vermilion, EqualSpeeds(corner, Mu), -0.035, 0.035);
        Curve("B1", Colours.Blue, EqualSpeeds(Mu, 1), -0.035, 0.035);
        Curve(
            "E",
            Colours.Orange,
            [new(0, 0), new(0, Math.Min(Beside(0).Fast, Mu) / 2), new(0, Math.Min(Beside(0).Fast, 1))],
            0.03,
            0
        );

        PairState Beside(double density) => new(density, fast.DensityAtSpeed(slow.Speed(density)));

        PairState[] EqualSpeeds(double from, double to) =>
            [.. Enumerable.Range(0, to > from ? 41 : 0).Select(i => Beside(from + i * (to - from) / 40))];

        void Region(string name, OxyColor colour, PairState[] outline, PairState label)
        {
            var polygon = new PolygonAnnotation
            {
                Fill = OxyColor.FromAColor(60, colour),
                StrokeThickness = 0,
                Layer = AnnotationLayer.BelowSeries,
            };
            polygon.Points.AddRange(outline.Select(point));
            chart.Model.Annotations.Add(polygon);
            chart.Text(panel, name, point(label), Colours.Ink, 16);
        }

        void Curve(string name, OxyColor colour, PairState[] states, double right, double up)
        {
            if (states.Length > 0)
            {
                chart.Line(panel, null, colour, states.Select(point), thickness: 4);
                chart.Text(
                    panel,
                    name,
                    point(new(states[states.Length / 2].Slow + right, states[states.Length / 2].Fast + up)),
                    Colours.Ink,
                    16
                );
            }
        }
    }
}
