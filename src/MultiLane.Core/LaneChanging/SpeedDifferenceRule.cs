namespace MultiLane;

/// <summary>(vk − vh)·ρh, with speeds over the highest free speed. It has no safety criterion.</summary>
internal readonly struct SpeedDifferenceRule : ILaneChangeRule
{
    public double TargetLimit => 1;
    public double Scale => 1;

    [MethodImpl(Inline)]
    public T Rate<T>(T source, T target, T gain)
        where T : struct, ISimd<T> => gain * source;
}
