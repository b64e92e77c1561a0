namespace MultiLane.Tests;

public class PaperTableTests
{
    /// <summary>The expected means come from an independent prototype of the same rules.</summary>
    [Theory]
    [InlineData(1, 150, 30, 70.0), InlineData(30, 150, 30, 77.8), InlineData(45, 150, 30, 79.5)]
    [InlineData(1, 100, 50, 64.1), InlineData(30, 100, 50, 74.5), InlineData(45, 100, 50, 77.2)]
    public void The_fast_lane_ends_with_the_reference_count_over_100_seeds(
        double rate,
        int slow,
        int fast,
        double expected
    )
    {
        var road = RoadFactory.Create(new() { MaxSpeed = [0.7, 1], LaneChangeRate = rate });
        double mean = Enumerable
            .Range(1, 100)
            .AsParallel()
            .Average(seed =>
                Runs.Micro(
                        road,
                        new()
                        {
                            Duration = 100,
                            VehicleCount = [slow, fast],
                            Seed = seed,
                        }
                    )
                    .ToEnd()
                    .Lanes[1]
                    .Count
            );
        Assert.Equal(expected, mean, 1.0);
    }
}
