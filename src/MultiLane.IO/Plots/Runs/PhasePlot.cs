using OxyPlot;
using OxyPlot.Annotations;

namespace MultiLane.IO;

/// <summary>
/// Plots the phase portrait of two adjacent lanes' densities: the steady states by class, the way other states move,
/// and any runs.
/// </summary>
internal sealed class PhasePlot
{
    private const int Pixels = 720;
    private const int ArrowsPerEdge = 10;
    private const int CurveSegments = 40;
    private const double DotSize = 4.5;
    private const double LabelSize = 16;
    private const byte ArrowOpacity = 130;
    private const byte RegionOpacity = 60;

    /// <summary>The axes' margin and the shortest arrow drawn, as shares of jam density.</summary>
    private const double AxisMargin = 0.01;
    private const double ShortestArrow = 0.015;
    private static readonly PairState AboveLeft = new(-0.035, 0.035);
    private static readonly PairState ToTheRight = new(0.03, 0);

    private readonly Chart chart = new("Phase portrait", Pixels) { Width = Pixels };
    private readonly string panel;
    private readonly RoadModel model;
    private readonly int slowLane;
    private readonly double slowJam;
    private readonly double fastJam;

    private PhasePlot(Road road, int slowLane)
    {
        model = new(road);
        this.slowLane = slowLane;
        slowJam = road.Lanes[slowLane - 1].JamDensity;
        fastJam = road.Lanes[slowLane].JamDensity;
        string unit = road.Units.DensityUnit;
        chart.Bottom(Chart.Label($"Density of lane {slowLane}", unit), -AxisMargin * slowJam, slowJam);
        panel = chart.Panel(0, 1, Chart.Label($"Density of lane {FastLane}", unit), -AxisMargin * fastJam, fastJam);
    }

    private double Mu => model.Road.SafeDensity;
    private int FastLane => slowLane + 1;
    private LaneLaw SlowLaw => model.Laws[slowLane - 1];
    private LaneLaw FastLaw => model.Laws[slowLane];

    /// <summary>Draws one pair of lanes: the lowest of those that the rows are about.</summary>
    public static Chart Draw(PlotInput input)
    {
        if (input.Road is not { LaneCount: >= 2 } road)
        {
            throw PlotInput.Lacks(
                PlotKind.Phase,
                "a road of two lanes or more, or a Result, Lane rows or equilibrium rows of one"
            );
        }

        var runs = LaneMeanPlot.Runs(input);
        var states = input.All<EquilibriumRow>();
        var lanes = runs.SelectMany(run => run).Select(row => row.Lane).ToHashSet();
        var ofRuns = lanes.Where(lane => lanes.Contains(lane + 1));
        var given = states.Count > 0 ? states.Select(row => row.Lane1) : ofRuns;
        int[] pairs = [.. given.Where(lane => lane >= 1 && lane < road.LaneCount).Distinct().Order()];
        var plot = new PhasePlot(road, pairs.FirstOrDefault(1));
        plot.DrawPortrait(hasOtherPairs: pairs.Length > 1);
        runs.ForEach(plot.DrawRun);
        states.FindAll(row => row.Lane1 == plot.slowLane).ForEach(plot.DrawState);
        return plot.chart;
    }

    private string Subtitle(bool hasClasses, bool hasOtherPairs)
    {
        string lanes = $"Lanes {slowLane} and {FastLane}";
        string classes = hasClasses ? ", labelled by class" : "; the paper's classes do not apply";
        int laneCount = model.Road.LaneCount;
        if (laneCount == 2)
        {
            return $"{lanes}. Arrows lead to the steady states{classes}";
        }

        string others = hasOtherPairs ? "; other pairs are left out" : "";
        string noClasses = hasClasses ? "" : "; no classes apply";
        return $"{lanes} of {laneCount}{others}. Grey arrows show the pair by itself{noClasses}";
    }

    private void DrawPortrait(bool hasOtherPairs)
    {
        var pair = new LanePair(model, slowLane - 1);
        chart.Model.Subtitle = Subtitle(hasClasses: pair.WhyNoClass is null, hasOtherPairs);
        if (pair.WhyNoClass is null)
        {
            DrawClasses();
        }

        for (int i = 1; i <= ArrowsPerEdge; i++)
        {
            double along = (double)i / ArrowsPerEdge;
            PairState[] onEdges = [new(along, 0), new(0, along), new(1, along), new(along, 1)];
            foreach (var start in onEdges)
            {
                Arrow(Point(start), Point(pair.Limit(start)), OxyColor.FromAColor(ArrowOpacity, Colours.Grey));
            }
        }
    }

    private void DrawRun(List<LaneRow> run)
    {
        var path = run.Where(row => row.Lane == slowLane)
            .Zip(run.Where(row => row.Lane == FastLane), (slow, fast) =>
                new DataPoint(slow.MeanDensity, fast.MeanDensity)
            )
            .ToList();
        chart.Line(panel, "Run", Colours.Ink, path);
        chart.Dots(panel, "End", Colours.Ink, path.TakeLast(1), DotSize);
    }

    private void DrawState(EquilibriumRow state)
    {
        var now = new DataPoint(state.Density1, state.Density2);
        Arrow(now, new(state.LimitDensity1, state.LimitDensity2), Colours.Ink);
        chart.Dots(panel, "State", Colours.Ink, [now], DotSize);
    }

    /// <summary>
    /// The classes of Piu, Herty and Puppo. A, B2 and B1 lie on the curve of equal speeds, v₁(ρ₁) = v₂(ρ₂), which is
    /// cut where ρ₂ and then ρ₁ reach μ.
    /// </summary>
    private void DrawClasses()
    {
        double corner = SlowLaw.DensityAtSpeed(FastLaw.Speed(Mu));
        PairState[] onAxis = corner == 0 ? [new(0, Mu)] : [];
        var insideD = new PairState((corner + 3 * Mu) / 4, (3 * Mu + AtEqualSpeed(Mu).Fast) / 4);
        Region("C", Colours.Green, [new(Mu, Mu), new(1, Mu), new(1, 1), new(Mu, 1)], label: new(0.85, 0.6));
        Region("D", Colours.Sky, [.. onAxis, .. EqualSpeeds(corner, Mu), new(Mu, Mu)], insideD);
        Curve("A", Colours.Purple, EqualSpeeds(0, corner), AboveLeft);
        Curve("B2", Colours.Vermilion, EqualSpeeds(corner, Mu), AboveLeft);
        Curve("B1", Colours.Blue, EqualSpeeds(Mu, 1), AboveLeft);
        double top = AtEqualSpeed(0).Fast;
        Curve("E", Colours.Orange, [new(0, 0), new(0, Math.Min(top, Mu) / 2), new(0, Math.Min(top, 1))], ToTheRight);
    }

    private PairState AtEqualSpeed(double slow) => new(slow, FastLaw.DensityAtSpeed(SlowLaw.Speed(slow)));

    private PairState[] EqualSpeeds(double from, double to)
    {
        int count = to > from ? CurveSegments + 1 : 0;
        return [.. Enumerable.Range(0, count).Select(i => AtEqualSpeed(from + i * (to - from) / CurveSegments))];
    }

    private DataPoint Point(PairState state) => new(state.Slow * slowJam, state.Fast * fastJam);

    private void Region(string name, OxyColor colour, PairState[] outline, PairState label)
    {
        var polygon = new PolygonAnnotation
        {
            Fill = OxyColor.FromAColor(RegionOpacity, colour),
            StrokeThickness = 0,
            Layer = AnnotationLayer.BelowSeries,
        };
        polygon.Points.AddRange(outline.Select(Point));
        chart.Model.Annotations.Add(polygon);
        chart.Text(panel, name, Point(label), Colours.Ink, LabelSize);
    }

    private void Curve(string name, OxyColor colour, PairState[] states, PairState labelShift)
    {
        if (states.Length == 0)
        {
            return;
        }

        chart.Line(panel, null, colour, states.Select(Point), thickness: 4);
        var middle = states[states.Length / 2];
        var label = new PairState(middle.Slow + labelShift.Slow, middle.Fast + labelShift.Fast);
        chart.Text(panel, name, Point(label), Colours.Ink, LabelSize);
    }

    private void Arrow(DataPoint from, DataPoint to, OxyColor colour)
    {
        if (Math.Max(Math.Abs(from.X - to.X) / slowJam, Math.Abs(from.Y - to.Y) / fastJam) > ShortestArrow)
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
