namespace MultiLane;

/// <summary>A lane-change rule: the rate over ν, from a source lane into a faster target lane.</summary>
internal interface ILaneChangeRule
{
    /// <summary>The density of the target lane from which nobody enters it, as a fraction of jam density.</summary>
    double TargetLimit { get; }

    /// <summary>A constant factor of the rate, which the kernel applies once, with ν·Δt.</summary>
    double Scale { get; }

    /// <summary>
    /// The rate times a scale, which a rule applies before any slow division. The gain is the difference in the
    /// incentive, which runs from 0 to 1.
    /// </summary>
    T Rate<T>(T source, T target, T gain, T scale)
        where T : struct, ISimd<T>;
}
