namespace MultiLane;

/// <summary>The state of two neighbouring lanes. Properties ending in 1 and 2 belong to <see cref="Lane1"/> and <see cref="Lane2"/>.</summary>
public sealed record EquilibriumRow : Row
{
    public EquilibriumClass Class { get; init; }
    public bool IsEquilibrium { get; init; }
    public double Density1 { get; init; }
    public double Density2 { get; init; }
    public double Speed1 { get; init; }
    public double Speed2 { get; init; }
    public double LimitDensity1 { get; init; }
    public double LimitDensity2 { get; init; }
    public EquilibriumClass LimitClass { get; init; }

    /// <summary>Null unless the state is an equilibrium.</summary>
    public Stability? StabilityPositive { get; init; }
    public Stability? StabilityNegative { get; init; }
    public int Lane1 { get; init; }
    public int Lane2 { get; init; }
    public double? Time { get; init; }

    /// <summary>Both lanes are uniform in space.</summary>
    public bool IsLocalEquilibrium { get; init; }

    /// <summary>The whole road is at rest: every lane is uniform and nobody changes lane.</summary>
    public bool IsGlobalEquilibrium { get; init; }

    /// <summary>The paper's v^μ: the lane's speed at μ.</summary>
    public double SpeedMu1 { get; init; }
    public double SpeedMu2 { get; init; }

    /// <summary>The paper's ρ^μ: the density at which the lane has the other's v^μ; null if it is never that fast.</summary>
    public double? DensityMu1 { get; init; }
    public double? DensityMu2 { get; init; }
    public double? Perturbation { get; init; }
    public double? PerturbedLimitDensity1 { get; init; }
    public double? PerturbedLimitDensity2 { get; init; }
    public EquilibriumClass? PerturbedLimitClass { get; init; }

    /// <summary>Why there is no class, or what the figures mean where the theory does not apply.</summary>
    public string? Note { get; init; }
}
