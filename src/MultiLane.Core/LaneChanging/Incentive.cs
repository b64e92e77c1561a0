namespace MultiLane;

/// <summary>What drivers compare when they choose a lane.</summary>
public enum Incentive
{
    /// <summary>The speed itself, as in the paper.</summary>
    Speed,

    /// <summary>Speed over the lane's own free speed.</summary>
    RelativeSpeed,
}
