namespace MultiLane;

/// <summary>
/// The lane-change rate (vk − vh)·ρh, with speeds over the highest free speed. Its μ is 1 unless one is given.
/// </summary>
internal readonly struct SpeedDifferenceRule(double mu) : ILaneChangeRule
{
    public double TargetLimit => mu;
    public double Scale => 1;

    [MethodImpl(Inline)]
    public T Rate<T>(T source, T target, T gain, T scale)
        where T : struct, ISimd<T> => scale * source * gain;
}
