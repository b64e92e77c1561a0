namespace MultiLane.Tests;

/// <summary>
/// The paper's cases that have no closed form. Each is set up anew from the paper's numbers and run by the plain
/// reference, which the module must match in every cell.
/// </summary>
public class PaperScenarioTests
{
    /// <summary>Both take the same steps, so they differ by rounding: some 1e-15 in each of up to 1,213.</summary>
    private const double Rounding = 1e-11;

    [Theory]
    [InlineData("LaneClosure1", 0.6, 1), InlineData("LaneClosure2", 0.1, 1), InlineData("LaneClosure2", 0.1, 45)]
    public void A_closure_ends_as_in_the_reference(string name, double middle, double rate)
    {
        const int Cells = 1000;
        const double Step = 0.99 / Cells;
        var lanes = RoadFactory.Create(new() { MaxSpeed = [0.6, 0.7, 1], LaneChangeRate = rate });
        var reference = new ScalarReference(lanes, FluxScheme.Rusanov)
        {
            Entry = [0.4, middle, 0.2],
            IsClosed = (lane, cell) => lane == 2 && cell is >= Cells / 2 and < Cells * 3 / 4,
        };
        double[][] expected = [Means(Cells, _ => 0.4), Means(Cells, _ => middle), Means(Cells, x => x < 0 ? 0.2 : 0)];
        Run(reference, expected, duration: 1.2, () => Step);

        var road = Scenarios.Get(name);
        AssertSame(expected, rate == 1 ? road : road with { LaneChangeRate = rate }, new());
    }

    /// <summary>The scenario's own step is the adaptive one.</summary>
    [Theory, InlineData(null), InlineData(TimeStepMode.Fixed)]
    public void The_bump_flattens_as_in_the_reference(TimeStepMode? mode)
    {
        const int Cells = 100;
        const double FixedStep = 0.9 / Cells;
        var reference = new ScalarReference(RoadFactory.Create(new() { MaxSpeed = [0.7, 1] }), FluxScheme.Rusanov);
        double[][] expected = [Means(Cells, x => 0.142 + Bump(x)), Means(Cells, x => 0.4 - Bump(x))];
        Run(reference, expected, duration: 5, NextStep);

        AssertSame(expected, Scenarios.Get("LocalPerturbation"), new() { TimeStep = mode });

        static double Bump(double x) => 0.4 * Math.Exp(-100 * x * x);

        double NextStep() => mode == TimeStepMode.Fixed ? FixedStep : FixedStep / reference.FastestWave(expected);
    }

    /// <summary>The cells' means on the road from −0.5 to 0.5, by the midpoint rule on 12,000 points.</summary>
    private static double[] Means(int cells, Func<double, double> density)
    {
        const int Points = 12_000;
        var samples = Enumerable.Range(0, Points).Select(i => density((i + 0.5) / Points - 0.5));
        return [.. samples.Chunk(Points / cells).Select(cell => cell.Average())];
    }

    private static void Run(ScalarReference reference, double[][] densities, double duration, Func<double> nextStep)
    {
        double left = duration;
        while (left > 0)
        {
            double step = Math.Min(nextStep(), left);
            reference.Step(densities, step);
            left -= step;
        }
    }

    private static void AssertSame(double[][] expected, Road road, SimulationOptions options)
    {
        double[][] actual = Runs.Macro(road, options).ToEnd().State();
        Assert.Equal(expected.Select(lane => lane.Length), actual.Select(lane => lane.Length));
        foreach (var (wanted, found) in expected.SelectMany(lane => lane).Zip(actual.SelectMany(lane => lane)))
        {
            Assert.Equal(wanted, found, Rounding);
        }
    }
}
