namespace MultiLane;

/// <summary>The paper's classes of two-lane steady states.</summary>
public enum EquilibriumClass
{
    /// <summary>Not a steady state, or on a road that the paper's theory does not cover.</summary>
    None,

    /// <summary>Equal speeds, both lanes below μ.</summary>
    A,

    /// <summary>Equal speeds, both lanes at μ or above.</summary>
    B1,

    /// <summary>Equal speeds, only the fast lane at μ or above.</summary>
    B2,

    /// <summary>Unequal speeds, both lanes at μ or above.</summary>
    C,

    /// <summary>The fast lane is faster, and alone at μ or above.</summary>
    D,

    /// <summary>The slow lane is empty and the fast lane is no slower.</summary>
    E,
}
