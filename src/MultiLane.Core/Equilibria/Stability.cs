namespace MultiLane;

/// <summary>What becomes of a steady state when ε is moved from its second lane to its first.</summary>
public enum Stability
{
    /// <summary>Every admissible ε, of either sign, dies out.</summary>
    GloballyAsymptotic,

    /// <summary>A small ε of this sign dies out.</summary>
    Asymptotic,

    /// <summary>The state ends in another equilibrium.</summary>
    Marginal,

    /// <summary>An ε of this sign would take a density out of its range.</summary>
    NotAdmissible,
}
