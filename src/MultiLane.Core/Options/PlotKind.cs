namespace MultiLane;

/// <summary>What a plot shows.</summary>
public enum PlotKind
{
    /// <summary>A map of each lane over time and position.</summary>
    SpaceTime,

    /// <summary>Each lane along the road, at chosen times.</summary>
    Profile,

    /// <summary>Each lane's mean over time.</summary>
    LaneMean,

    /// <summary>The paths of vehicles, with their lane changes.</summary>
    Trajectory,

    /// <summary>The two-lane phase portrait with its equilibrium classes.</summary>
    Phase,

    /// <summary>Speed and flow against density, with any measured points.</summary>
    SpeedLaw,

    /// <summary>The delay of each start of the work, by day and hour.</summary>
    ClosureWindow,

    /// <summary>A station's measurements beside their estimates.</summary>
    Comparison,

    /// <summary>Travel time by time of departure.</summary>
    TravelTime,

    /// <summary>The demand over time.</summary>
    Demand,
}
