namespace MultiLane;

/// <summary>How the macroscopic solver chooses its step.</summary>
public enum TimeStepMode
{
    /// <summary>From the speed law's largest wave speed.</summary>
    Fixed,

    /// <summary>From the fastest wave on the road at each step, walls and boundaries included.</summary>
    Adaptive,
}
