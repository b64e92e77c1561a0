using Xunit.Abstractions;

namespace MultiLane.Tests;

/// <summary>What must hold on any corridor, however its features crowd each other.</summary>
public class CorridorPropertyTests(ITestOutputHelper output)
{
    private static readonly SimulationOptions Macro = new() { Duration = RandomCorridor.Duration };
    private static readonly SimulationOptions Micro = Macro with { Model = SimulationModel.Micro };

    [Fact]
    public void Spare_capacity_leaves_no_delay_no_queue_and_no_slow_cell() => RandomRoads.ForSeeds(100, random =>
        {
            var road = Spare(random).ToRoad();
            var options = Macro with { CellLength = random.Pick(0.05, 0.1, 0.2), SampleInterval = 900 };
            var run = road.Rows<SimulationResult>(SimulationOutput.Result, options)[0];
            Assert.Equal(0, run.Summary.DelayHours, 1e-6);
            Assert.Equal(0, run.Summary.MaxTotalQueueLength);
            Assert.All(run.Cell, cell => Assert.Equal(RandomCorridor.FreeSpeed, cell.Speed, 1e-6));
        });

    /// <summary>Whole vehicles lose a moment at each merge, but each has moved on a sample later.</summary>
    [Fact]
    public void Spare_capacity_leaves_single_vehicles_no_queue_and_none_standing() => RandomRoads.ForSeeds(30, random =>
        {
            var road = Spare(random).ToRoad();
            var run = road.Rows<SimulationResult>(
                SimulationOutput.Result,
                Micro with
                {
                    SampleInterval = 120,
                    CellLength = 0.4,
                }
            )[0];
            Assert.InRange(run.Summary.DelayHours, 0, 10);
            Assert.Equal(0, run.Summary.MaxTotalQueueLength);
            Assert.Equal(0, run.Summary.MaxRampQueueLength ?? 0);
            Assert.True(run.Summary.QueueCleared && !run.Summary.QueueReachedEntry);
            double mostOfSample = 0.75 * RandomCorridor.FreeSpeed * 120 / 3600;
            foreach (var trip in run.Vehicle.GroupBy(vehicle => vehicle.Id))
            {
                Assert.All(trip.Zip(trip.Skip(1)), seen =>
                    Assert.True(seen.Second.Position - seen.First.Position > mostOfSample)
                );
            }
        });

    [Fact]
    public void Lanes_closed_in_any_pattern_trap_nobody() => RandomRoads.ForSeeds(40, random =>
        {
            var corridor = new RandomCorridor([2000, 2000, 2000, 2000]) { Flow = 1200 };
            for (int count = 0; count < 4; count++)
            {
                int from = 40 * random.Next(150, 170);
                var closure = new RandomCorridor.Closure(
                    [random.Next(4)],
                    from,
                    from + random.Pick(40, 200, 800),
                    random.Pick(0, 600, 900),
                    9000,
                    null
                );
                corridor.Closures.Add(random.Pick(closure, closure with { Start = 0, End = double.PositiveInfinity }));
                if (!corridor.LeavesLanes)
                {
                    corridor.Closures.RemoveAt(corridor.Closures.Count - 1);
                }
            }

            // At the end, 480 veh/h take 7.2 minutes for the road; whole vehicles make that one more or less.
            double flowing = RandomCorridor.OffPeakShare * 1200 * 12 / RandomCorridor.FreeSpeed;
            Assert.Equal(flowing, Summary(corridor.ToRoad(), Macro).VehiclesOnRoad, 0.01 * flowing);
            Assert.Equal(flowing, Summary(corridor.ToRoad(), Micro).VehiclesOnRoad, 1.0);
        });

    /// <summary>
    /// A pipe has no lanes to drive out of or to cut off, so work is at a side and begins on the empty road.
    /// </summary>
    [Fact]
    public void Delay_is_that_of_a_plain_link_model() => RandomRoads.ForSeeds(40, random =>
        {
            var corridor = Crowded(random, isPlain: true);
            double expected = LinkModel.DelayHours(corridor);
            double delay = Summary(corridor.ToRoad(), Macro with { CellLength = 0.025 }).DelayHours;
            Assert.Equal(expected, delay, Math.Max(0.02 * expected, 2));

            var road = corridor.ToRoad();
            var settings = new SimulationSettings(road, Macro);
            using var links = LinkRun.Start(new(road), settings, road.Start, road.End, canBreakDown: false)(
                [],
                followsTrips: false
            );
            links.CatchUp(settings.Duration);
            Assert.Equal(expected, links.Delay / 3600, Math.Max(0.02 * expected, 2));
        });

    /// <summary>
    /// The few that miss 2% or 2 veh·h do so by what one 200 m cell holds, a few vehicles, for as long as the queue
    /// lasts.
    /// </summary>
    [Fact]
    public void Delay_is_the_same_in_cells_of_25_and_200_metres() =>
        AssertAgreement(150, share: 0.02, hours: 2, random =>
        {
            var road = Crowded(random).ToRoad().WithSteadyStart();
            return (Summary(road, Macro with { CellLength = 0.025 }), Summary(road, Macro with { CellLength = 0.2 }));
        });

    /// <summary>
    /// The few that miss 5% or 10 veh·h do so by the vehicles that slip past several gates as the work begins.
    /// </summary>
    [
        Theory,
        InlineData(MicroIncentive.Gap, 0.5),
        InlineData(MicroIncentive.LaneSpeed, 0.5),
        InlineData(MicroIncentive.Gap, 0.3)
    ]
    public void Single_vehicles_agree_with_the_densities(MicroIncentive incentive, double mu) =>
        AssertAgreement(100, share: 0.05, hours: 10, random =>
        {
            var road = Crowded(random).ToRoad().WithSteadyStart() with { MicroIncentive = incentive, SafeDensity = mu };
            return (Summary(road, Macro), Summary(road, Micro));
        });

    [Theory]
    [InlineData(SimulationModel.Macro, 40)]
    [InlineData(SimulationModel.Micro, 8)]
    public void No_output_sample_detector_or_step_mode_changes_a_total(SimulationModel model, int seeds) =>
        RandomRoads.ForSeeds(seeds, random =>
        {
            var road = Crowded(random).ToRoad();
            var options = Macro with { Model = model, CellLength = 0.2 };
            var plain = Summary(road, options);
            for (int count = 0; count < 6; count++)
            {
                road = road.WithDetector(0.04 * random.Next(140, 260), random.Between(1, 60), null);
            }

            var watched = options with { SampleInterval = random.Between(40, 400), TimeStep = TimeStepMode.Adaptive };
            var run = road.Rows<SimulationResult>(SimulationOutput.Result, watched)[0];

            // A detector changes the order in which the last cells are added up.
            Assert.Equal(plain.VehiclesOnRoad, run.Summary.VehiclesOnRoad, 1e-10);
            Assert.Equal(plain, run.Summary with { Road = plain.Road, VehiclesOnRoad = plain.VehiclesOnRoad });
        });

    [Theory]
    [InlineData(SimulationModel.Macro)]
    [InlineData(SimulationModel.Micro)]
    public void Samples_change_no_total_on_any_road(SimulationModel model) => RandomRoads.ForSeeds(30, random =>
        {
            var road = random.Road(features: random.Next(2) == 0);
            var options = new SimulationOptions
            {
                Model = model,
                Duration = 100,
                Order = random.Pick(1, 2),
                TimeStep = random.Pick(TimeStepMode.Fixed, TimeStepMode.Adaptive),
            };
            var run = road.Rows<SimulationResult>(
                SimulationOutput.Result,
                options with
                {
                    SampleInterval = random.Between(1, 9),
                }
            )[0];
            Assert.Equal(Summary(road, options), run.Summary);
        });

    [Fact]
    public void Detectors_count_what_passes_their_own_place_among_the_ramps() => RandomRoads.ForSeeds(60, random =>
        {
            var corridor = Spare(random);
            int place =
                corridor.Ramps.Count == 0 ? 7000 : random.Pick([.. corridor.Ramps]).Position + random.Pick(-20, 0, 20);
            var road = corridor.ToRoad().WithDetector(place / 1000.0, 1200, null);
            var rows = road.Rows<DetectorRow>(SimulationOutput.Detector, Macro with { CellLength = 0.2 });
            Assert.Equal(
                corridor.Flow * corridor.ShareAt(place),
                rows.Where(row => row.Time == 3600).Sum(row => row.Flow!.Value) / RandomCorridor.OffPeakShare,
                1e-3
            );
        });

    private static RandomCorridor Spare(Random random) =>
        (RandomCorridor.Create(random) with { Limits = [] }).Loaded(random.Between(0.6, 0.97));

    private static RandomCorridor Crowded(Random random, bool isPlain = false) =>
        RandomCorridor.Create(random, timed: !isPlain, anyLanes: !isPlain).Loaded(random.Between(0.9, 1.4));

    private static SummaryRow Summary(Road road, SimulationOptions options) =>
        road.Rows<SummaryRow>(SimulationOutput.Summary, options)[0];

    /// <summary>
    /// At least 98 in 100 pairs of delays agree within the share or the hours, and 499 in 500 within three times that.
    /// </summary>
    private void AssertAgreement(int seeds, double share, double hours, Func<Random, (SummaryRow, SummaryRow)> runs)
    {
        var misses = new List<double>();
        RandomRoads.ForSeeds(seeds, random =>
        {
            var (reference, other) = runs(random);
            misses.Add(
                Math.Abs(other.DelayHours - reference.DelayHours) / Math.Max(share * reference.DelayHours, hours)
            );
        });
        int outside = misses.Count(miss => !(miss <= 1));
        output.WriteLine($"{outside} of {misses.Count} outside the bound; the worst at {misses.Max():F2} times it.");
        Assert.InRange(outside, 0, misses.Count / 50);
        Assert.InRange(misses.Count(miss => !(miss <= 3)), 0, misses.Count / 500);
    }
}
