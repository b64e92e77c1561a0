namespace MultiLane;

/// <summary>The numerical flux between two cells.</summary>
public enum FluxScheme
{
    Rusanov,
    Godunov,
}
