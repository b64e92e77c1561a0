namespace MultiLane;

/// <summary>
/// A time step, numbered from the start of the run, and the time for which lanes are changed after transport.
/// </summary>
internal readonly record struct Step(long Number, double Length, double LaneChangeTime)
{
    /// <summary>
    /// The number of steps between two flushes of vanishing densities. In so many, a density falls by far less than the
    /// range left above the subnormal numbers.
    /// </summary>
    private const int VanishingPeriod = 32;

    public Step(long number, double length)
        : this(number, length, length) { }

    /// <summary>How many steps of the same length follow at once, with nobody looking in between.</summary>
    public int Following { get; init; }

    public bool DropsVanishing => Number % VanishingPeriod == VanishingPeriod - 1;

    public Step Later(int steps) => this with { Number = Number + steps, Following = Following - steps };
}
