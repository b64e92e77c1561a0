namespace MultiLane;

/// <summary>How speed falls with density.</summary>
public enum SpeedLaw
{
    Linear,
    Triangular,
    Smulders,
    Custom,
}
