namespace MultiLane;

/// <summary>The numerical flux between two cells.</summary>
public enum FluxScheme
{
    /// <summary>The paper's flux, which smears jumps more.</summary>
    Rusanov,

    /// <summary>Demand and supply, under which a bottleneck passes exactly its capacity.</summary>
    Godunov,
}
