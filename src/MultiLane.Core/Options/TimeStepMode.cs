namespace MultiLane;

public enum TimeStepMode
{
    /// <summary>From the speed law's largest wave speed.</summary>
    Fixed,

    /// <summary>From the fastest wave on the road at each step, walls and boundaries included.</summary>
    Adaptive,
}
