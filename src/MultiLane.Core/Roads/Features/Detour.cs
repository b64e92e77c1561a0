namespace MultiLane;

/// <summary>
/// An alternative route, which drivers take when the delay ahead exceeds its extra time, or the road ahead is shut.
/// They do not come back.
/// </summary>
public sealed record Detour
{
    internal const double DefaultMaxShare = 0.5;

    internal Detour() { }

    /// <summary>Where it leaves the road.</summary>
    public double Position { get; internal init; }

    /// <summary>How much longer it takes than the free road, in seconds or a normalised road's unit of time.</summary>
    public double ExtraTime { get; internal init; }

    /// <summary>The largest fraction of the passing vehicles that will take it by choice.</summary>
    public double MaxShare { get; internal init; } = DefaultMaxShare;

    /// <summary>The highest flow that it can take; null for no limit.</summary>
    public double? Capacity { get; internal init; }

    /// <summary>How much longer it is than the road.</summary>
    public double ExtraLength { get; internal init; }

    internal UnitSystem Units { get; init; }

    /// <summary>Whether anybody can take it.</summary>
    internal bool IsUsable => MaxShare > 0 && Capacity != 0;

    /// <inheritdoc/>
    public override string ToString()
    {
        string extra = Invariant.Text($"{ExtraTime / Units.Minute:G4}") + (Units.IsReal ? " min" : "");
        string capacity = Capacity is null
            ? ""
            : Invariant.Text($", and at most {Capacity:G6} {Units.FlowUnit}").TrimEnd();
        return Invariant.Text($"at {Position:G6}: {extra} extra, for up to {MaxShare * 100:G4}%{capacity}");
    }
}
