namespace MultiLane;

/// <summary>Short names for the JIT options of hot code.</summary>
internal static class Compile
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>Skips tiered compilation, under which a kernel is ten times slower for its first 0.3 s.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
}
