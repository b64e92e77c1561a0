namespace MultiLane;

/// <summary>
/// A user's lane-change rate, from a table. If it would leave an empty lane empty, it is seeded as the paper's is:
/// below the seed it is taken there, and grows with the room that is left below μ.
/// </summary>
internal readonly struct TableRule(RateTable table, double mu, double seed) : ILaneChangeRule
{
    private readonly double leastTarget = table.SkipsEmptyLane ? seed : 0;
    private readonly double perRoomAtSeed = 1 / (mu - seed);

    public double TargetLimit => mu;
    public double Scale => 1;

    [MethodImpl(Inline)]
    public T Rate<T>(T source, T target, T gain, T scale)
        where T : struct, ISimd<T>
    {
        T seeded = T.Max(target, T.All(leastTarget));
        return table.Rate(source, seeded) * (scale * T.MulAdd(seeded - target, T.All(perRoomAtSeed), T.All(1)));
    }
}
