namespace MultiLane.Tests;

/// <summary>The paper's two consistency tests: how many vehicles end in the fast lane of a ring.</summary>
public class PaperTableTests
{
    private const int Seeds = 100;
    private static readonly double[] MaxSpeeds = [0.7, 1];

    /// <summary>The paper gives one run of a random process, so its count is held to the spread of ours.</summary>
    [Theory, InlineData(150, 30, 76), InlineData(100, 50, 78)]
    public void The_papers_count_is_within_two_deviations(int slow, int fast, int inThePaper)
    {
        var ours = OverSeeds(seed => FastLaneCount([slow, fast], rate: 45, duration: 100, seed));

        Assert.Equal(inThePaper, ours.Mean, 2 * Math.Sqrt(ours.Variance));
    }

    /// <summary>The two draw different random numbers, so their means may differ by three standard errors.</summary>
    [Theory]
    [InlineData(150, 30, 1, 10), InlineData(150, 30, 45, 2)]
    [InlineData(100, 50, 1, 10), InlineData(100, 50, 45, 2)]
    public void The_count_is_distributed_as_in_the_plain_reference(int slow, int fast, double rate, double duration)
    {
        var ours = OverSeeds(seed => FastLaneCount([slow, fast], rate, duration, seed));
        var reference = OverSeeds(seed =>
            new RingReference(MaxSpeeds, [slow, fast], rate, seed).FastLaneCountAfter(duration)
        );

        double errorOfMeans = Math.Sqrt((ours.Variance + reference.Variance) / Seeds);
        Assert.Equal(reference.Mean, ours.Mean, 3 * errorOfMeans);

        // The logarithm of a sample's variance has the variance 2 / (n - 1).
        double errorOfLogRatio = Math.Sqrt(4.0 / (Seeds - 1));
        Assert.Equal(0, Math.Log(ours.Variance / reference.Variance), 3 * errorOfLogRatio);
    }

    private static int FastLaneCount(int[] counts, double rate, double duration, int seed)
    {
        var road = RoadFactory.Create(new() { MaxSpeed = MaxSpeeds, LaneChangeRate = rate });
        var options = new SimulationOptions
        {
            Duration = duration,
            VehicleCount = counts,
            Seed = seed,
        };
        return Runs.Micro(road, options).ToEnd().Lanes[1].Count;
    }

    private static Sample OverSeeds(Func<int, int> count)
    {
        int[] counts = [.. Enumerable.Range(1, Seeds).AsParallel().AsOrdered().Select(count)];
        double mean = counts.Average();
        return new(mean, counts.Sum(one => (one - mean) * (one - mean)) / (Seeds - 1));
    }

    private readonly record struct Sample(double Mean, double Variance);
}
