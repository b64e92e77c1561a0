namespace MultiLane;

/// <summary>How speed falls with density.</summary>
public enum SpeedLaw
{
    /// <summary>A straight line from the free speed to a jam, as in the paper.</summary>
    Linear,

    /// <summary>The free speed up to capacity, then a backward wave of constant speed.</summary>
    Triangular,

    /// <summary>Linear up to capacity, then a backward wave of constant speed.</summary>
    Smulders,

    /// <summary>The user's own curve.</summary>
    Custom,
}
