namespace MultiLane;

/// <summary>
/// The SplitMix64 random number generator (Steele, Lea and Flood, 2014, Proc. OOPSLA). The library's generator does not
/// promise the same numbers in every .NET version.
/// </summary>
internal struct SplitMix(int seed)
{
    private ulong state = (ulong)seed * 0xD1342543DE82EF95;

    /// <summary>The next number, uniform on [0, 1).</summary>
    [MethodImpl(Inline)]
    public double Next()
    {
        state += 0x9E3779B97F4A7C15;
        ulong bits = state;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)((bits ^ (bits >> 31)) >> 11) * (1.0 / (1L << 53));
    }
}
