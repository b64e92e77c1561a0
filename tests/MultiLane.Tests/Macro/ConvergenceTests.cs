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

    /// <summary>The limiter flattens the crests, which moves the second order by some tenths on these grids.</summary>
    [Theory, InlineData(1, 0.95), InlineData(2, 1.8)]
    public void Smooth_flow_converges_at_the_order_of_the_scheme(int order, double leastOrder)
    {
        const double Time = 0.4;
        var road = RoadFactory.Create(new() { MaxSpeed = [1] }).WithDensity(null, Scenarios.Sample(0, 1, Start));
        Assert.InRange(Math.Log2(Error(200) / Error(400)), leastOrder, order + 0.3);

        static double Start(double x) => 0.3 + 0.1 * Math.Sin(2 * Math.PI * x);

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
                .Average(cell =>
                    Math.Abs(
                        cell.Density
                            - Enumerable
                                .Range(0, 60)
                                .Aggregate(0.3, (rho, _) => Start(cell.Position - (1 - 2 * rho) * Time))
                    )
                );
    }

    /// <summary>Lane changes go on everywhere for the whole run, so the solution stays smooth.</summary>
    [Theory, InlineData(LaneChangeModel.Paper), InlineData(LaneChangeModel.SpeedDifference)]
    public void The_second_order_holds_with_lane_changes(LaneChangeModel model)
    {
        var road = RoadFactory.Create(
            new()
            {
                MaxSpeed = [0.6, 0.8, 1],
                LaneChangeRate = 2,
                LaneChangeModel = model,
            }
        );
        road = road.Lanes.Aggregate(road, (filled, lane) =>
            filled.WithDensity(
                [lane.Number],
                Scenarios.Sample(0, 1, x => 0.7 - 0.2 * lane.Number + 0.03 * Math.Sin(2 * Math.PI * x + lane.Number))
            )
        );

        Assert.InRange(Math.Log2(Difference(100) / Difference(200)), 1.8, 2.4);

        double[] Solve(int cells) =>
            [
                .. Runs.Macro(
                        road,
                        new()
                        {
                            Duration = 0.3,
                            CellCount = cells,
                            Order = 2,
                        }
                    )
                    .ToEnd()
                    .State()
                    .SelectMany(lane => lane),
            ];

        double Difference(int cells) =>
            Solve(cells).Zip(Solve(2 * cells).Chunk(2), (coarse, fine) => Math.Abs(coarse - fine.Average())).Average();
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
}
