namespace MultiLane;

/// <summary>What drivers compare when they choose a lane.</summary>
public enum Incentive
{
    Speed,

    /// <summary>Speed over the lane's own free speed.</summary>
    RelativeSpeed,
}
