namespace MultiLane.Tests;

/// <summary>
/// The paper's microscopic model for two linear lanes on a unit ring, written as its equations read and sharing no
/// code with the solver. Vehicles test the criteria at the exact times of their Poisson processes.
/// </summary>
internal sealed class RingReference(double[] maxSpeeds, int[] counts, double rate, int seed)
{
    /// <summary>The headway in a jam, s.</summary>
    private const double Spacing = 1.0 / 150;

    /// <summary>Euler's method suffices at a twentieth of the shortest time in which a headway responds.</summary>
    private const double LongestStep = Spacing / 20;

    /// <summary>The criteria are strict, so equality up to rounding does not meet them.</summary>
    private const double Rounding = 1e-9;

    private readonly Random random = new(seed);

    /// <summary>Each lane's positions, rising. They are not wrapped, so they span less than one lap.</summary>
    private readonly List<double>[] lanes = [.. counts.Select(EvenlySpaced)];

    public int FastLaneCountAfter(double duration)
    {
        int vehicles = counts.Sum();
        double time = 0;
        while (true)
        {
            // Together, the vehicles' processes are one of the summed rate, whose events fall on them at random.
            double wait = -Math.Log(1 - random.NextDouble()) / (rate * vehicles);
            time += wait;
            if (time > duration)
            {
                return lanes[1].Count;
            }

            Move(wait);
            int vehicle = random.Next(vehicles);
            if (vehicle < lanes[0].Count)
            {
                TryChange(0, vehicle);
            }
            else
            {
                TryChange(1, vehicle - lanes[0].Count);
            }
        }
    }

    private static List<double> EvenlySpaced(int count) =>
        [.. Enumerable.Range(0, count).Select(i => (double)i / count)];

    private double Speed(int lane, double headway) => headway > Spacing ? maxSpeeds[lane] * (1 - Spacing / headway) : 0;

    private void Move(double duration)
    {
        int steps = (int)Math.Ceiling(duration / LongestStep);
        for (int step = 0; step < steps; step++)
        {
            MoveLane(0, duration / steps);
            MoveLane(1, duration / steps);
        }
    }

    private void MoveLane(int lane, double step)
    {
        var positions = lanes[lane];
        double rearmostALapOn = positions[0] + 1;
        for (int i = 0; i < positions.Count; i++)
        {
            double leader = i + 1 < positions.Count ? positions[i + 1] : rearmostALapOn;
            positions[i] += step * Speed(lane, leader - positions[i]);
        }
    }

    private void TryChange(int lane, int index)
    {
        var own = lanes[lane];
        var other = lanes[1 - lane];
        double headway = Ahead(own, index + 1) - own[index];

        // The same place on the ring, within the lap that the other lane spans.
        double place = own[index] - Math.Floor(own[index] - other[0]);
        int found = other.BinarySearch(place);
        int next = found >= 0 ? found + 1 : Math.Max(~found, 1);
        double gapAhead = Ahead(other, next) - place;
        double gapBehind = place - other[next - 1];

        bool isFaster = Speed(1 - lane, gapAhead) > Speed(lane, headway) + Rounding;
        bool isSafe = Math.Min(gapAhead, gapBehind) > Spacing * (1 + Rounding);
        if (isFaster && isSafe)
        {
            own.RemoveAt(index);
            other.Insert(next, place);
        }
    }

    private static double Ahead(List<double> positions, int index) =>
        index < positions.Count ? positions[index] : positions[0] + 1;
}
