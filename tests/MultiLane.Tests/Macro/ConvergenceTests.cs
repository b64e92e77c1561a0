namespace MultiLane.Tests;

public class ConvergenceTests
{
    /// <summary>
    /// A monotone scheme smears a shock over a few cells, which is first order in L1. A fan's corners cost a logarithm:
    /// an error of log(n) / n has the order 0.86 between these grids, and less while its constant still counts.
    /// </summary>
    [Theory]
    [InlineData(0.1, 0.6, FluxScheme.Rusanov, 0.9), InlineData(0.1, 0.6, FluxScheme.Godunov, 0.9)]
    [InlineData(0.9, 0.2, FluxScheme.Rusanov, 0.75), InlineData(0.9, 0.2, FluxScheme.Godunov, 0.75)]
    public void Shocks_and_fans_converge_to_the_exact_solution(
        double left,
        double right,
        FluxScheme flux,
        double leastOrder
    )
    {
        const double Time = 0.5;
        var road = RoadFactory
            .Create(
                new()
                {
                    MaxSpeed = [1],
                    Start = -1,
                    Length = 2,
                    Boundary = RoadBoundary.Open,
                }
            )
            .WithDensity(null, new(-1, 1, [left, right], false));
        double coarse = Error(400, 1);
        double fine = Error(3200, 1);

        Assert.InRange(Math.Log2(coarse / fine) / 3, leastOrder, 1.1);

        // The mean error is less than that of a jump of 1 misplaced by two cells.
        Assert.InRange(fine, 0, 2.0 / 3200);
        Assert.True(Error(3200, 2) < fine);

        double Exact(double x)
        {
            if (left > right)
            {
                return Math.Clamp((1 - x / Time) / 2, right, left);
            }

            double shock = (1 - left - right) * Time;
            return x < shock ? left : right;
        }

        double Error(int cells, int order) =>
            road.Rows<CellRow>(
                    SimulationOutput.Cell,
                    new()
                    {
                        Duration = Time,
                        CellCount = cells,
                        Flux = flux,
                        Order = order,
                    }
                )
                .Average(cell => Math.Abs(cell.Density - Exact(cell.Position)));
    }

    /// <summary>The limiter flattens the crests, with an error of another order, so only the flanks count.</summary>
    [Theory, InlineData(1), InlineData(2)]
    public void Smooth_flow_converges_at_the_order_of_the_scheme(int order)
    {
        const double Time = 0.4;
        const double Mean = 0.3;
        const double Height = 0.1;
        var road = RoadFactory.Create(new() { MaxSpeed = [1] }).WithDensity(null, Scenarios.Sample(0, 1, Start));

        // The wave's front steepens as its characteristics close in.
        double steepening = 1 / (1 - 2 * Height * Math.Tau * Time);
        AssertOrder(order, Error, cells: 200, Math.Tau * steepening);

        static double Start(double x) => Mean + Height * Math.Sin(Math.Tau * x);

        // The density is constant along x = x₀ + (1 − 2ρ)t. Each round halves the error of ρ.
        static double Exact(double x) =>
            Enumerable.Range(0, 60).Aggregate(Mean, (rho, _) => Start(x - (1 - 2 * rho) * Time));

        // The weight fades toward the crests, so that no cell counts on one grid and not on the other.
        static double Flank(double rho) => Math.Max(0, 0.5 - Math.Pow((rho - Mean) / Height, 2));

        double Error(int cells) =>
            road.Rows<CellRow>(
                    SimulationOutput.Cell,
                    new()
                    {
                        Duration = Time,
                        CellCount = cells,
                        Order = order,
                    }
                )
                .Average(cell => Flank(Exact(cell.Position)) * Math.Abs(cell.Density - Exact(cell.Position)));
    }

    /// <summary>
    /// Lane changes go on everywhere for the whole run, so the solution stays smooth. Each lane's density rises all
    /// along the road, which leaves the limiter no crest, and no wave from an end reaches the middle half.
    /// </summary>
    [Theory, InlineData(LaneChangeModel.Paper), InlineData(LaneChangeModel.SpeedDifference)]
    public void The_second_order_holds_with_lane_changes(LaneChangeModel model)
    {
        const double Length = 2;
        const double Steepness = 3;
        var road = RoadFactory.Create(
            new()
            {
                MaxSpeed = [0.6, 0.8, 1],
                Length = Length,
                Boundary = RoadBoundary.Open,
                LaneChangeRate = 2,
                LaneChangeModel = model,
            }
        );
        foreach (int lane in new[] { 1, 2, 3 })
        {
            var rising = Scenarios.Sample(0, Length, x => 0.7 - 0.2 * lane + 0.03 * Math.Atan(Steepness * (x - 1)));
            road = road.WithDensity([lane], rising);
        }

        // The nth derivative of atan(ax) reaches (n − 1)!·aⁿ. The error has the third, and its next term the fourth.
        AssertOrder(2, Difference, cells: 200, wavenumber: 3 * Steepness * Length);

        double[] Middle(int cells)
        {
            var options = new SimulationOptions
            {
                Duration = 0.27,
                CellCount = cells,
                Order = 2,
            };
            double[][] lanes = Runs.Macro(road, options).ToEnd().State();
            return [.. lanes.SelectMany(lane => lane.Skip(cells / 4).Take(cells / 2))];
        }

        double Difference(int cells) =>
            Middle(cells)
                .Zip(Middle(2 * cells).Chunk(2), (coarse, fine) => Math.Abs(coarse - fine.Average()))
                .Average();
    }

    [Fact]
    public void Micro_converges_to_macro_without_lane_changes()
    {
        double[] distances = [.. new[] { 100, 400, 1600 }.Select(Distance)];
        Assert.True(distances[1] < distances[0] / 2 && distances[2] < distances[1] / 2, string.Join(", ", distances));

        static double Distance(int atJam)
        {
            var road = RoadFactory
                .Create(
                    new()
                    {
                        MaxSpeed = [1],
                        VehicleLength = 0.5 / atJam,
                        SafetyDistance = 0.5 / atJam,
                    }
                )
                .WithDensity(null, new(0, 1, [0.2, 0.7], false));
            return ModelComparison
                .Run(
                    road,
                    new()
                    {
                        Duration = 0.4,
                        CellCount = 4000,
                        Order = 2,
                    },
                    1,
                    RunContext.Silent
                )
                .Single()
                .L1Distance;
        }
    }

    /// <summary>
    /// The error is C·Δxᵖ·(1 ± kΔx), since its next term has one more derivative of a solution of wavenumber k, here
    /// for each length of the road. Halving Δx then shows the order p to within kΔx / (2 ln 2).
    /// </summary>
    private static void AssertOrder(int order, Func<int, double> error, int cells, double wavenumber)
    {
        double nextTerm = wavenumber / cells / (2 * Math.Log(2));
        Assert.Equal(order, Math.Log2(error(cells) / error(2 * cells)), nextTerm);
    }
}
