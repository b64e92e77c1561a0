namespace MultiLane;

/// <summary>The density and speed at one time, by lane and by equal stretch of the road, in the road's units.</summary>
internal sealed record SpaceTimeFrame(double Time, float[][] Density, float[][] Speed)
{
    public float[] Values(PlotQuantity quantity, int lane) =>
        quantity switch
        {
            PlotQuantity.Density => Density[lane],
            PlotQuantity.Speed => Speed[lane],
            _ => [.. Density[lane].Zip(Speed[lane], (density, speed) => density * speed)],
        };
}

/// <summary>Density and speed over position and time. The road is null where only rows were kept.</summary>
internal sealed class SpaceTimeField(Road? road)
{
    public Road? Road { get; } = road;
    public UnitSystem Units { get; init; } = road?.Units ?? default;

    /// <summary>
    /// The position of the upstream end, where the stretches begin. It is the higher one if positions fall.
    /// </summary>
    public double Start { get; init; } = road?.Start ?? 0;
    public double End { get; init; } = road?.End ?? 1;
    public RoadClock? Clock { get; init; } = road?.Clock;
    public IReadOnlyList<int> LaneNumbers { get; init; } = [.. Enumerable.Range(1, road?.LaneCount ?? 0)];
    public List<SpaceTimeFrame> Frames { get; } = [];

    public double Centre(int stretch) => Start + (stretch + 0.5) * (End - Start) / Frames[0].Density[0].Length;

    public SpaceTimeFrame Nearest(double time) => Frames.MinBy(frame => Math.Abs(frame.Time - time))!;
}
