namespace MultiLane;

/// <summary>
/// The lane-change rate of Piu, Herty and Puppo ("Derivation and stability analysis of macroscopic multi-lane models
/// for vehicular traffic flow"): g(ρk)·A(ρh, ρk)·ρk, with g = 1 − ρk/μ, A = 1/(λ + (1 − 2λ)ρk) − 1 and λ = 1 − ρh. A·ρk
/// is taken at no less than the seed, the density of one vehicle on the road, or an empty lane would stay empty.
/// </summary>
internal readonly struct PaperRule(double mu, double seed) : ILaneChangeRule
{
    /// <summary>The paper's μ: at half the jam density no gap is safe.</summary>
    public const double Mu = 0.5;

    public double TargetLimit => mu;

    /// <summary>The factor 1/μ of g = (μ − ρk)/μ; the kernel has μ − ρk at hand.</summary>
    public double Scale => 1 / mu;

    [MethodImpl(Inline)]
    public T Rate<T>(T source, T target, T gain, T scale)
        where T : struct, ISimd<T>
    {
        T seeded = T.Max(target, T.All(seed));
        T oneMinusDenominator = T.MulAdd(source, T.MulSub(T.All(2), seeded, T.All(1)), seeded);
        return scale * (T.All(mu) - target) * seeded * oneMinusDenominator / (T.All(1) - oneMinusDenominator);
    }
}
