using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MultiLane;

/// <summary>Min and Max of single doubles in one instruction, without the NaN rules of <see cref="Math"/>.</summary>
internal static class Fast
{
    [MethodImpl(Inline)]
    public static double Min(double a, double b)
    {
        if (Sse2.IsSupported)
        {
            return Sse2.MinScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar();
        }

        return a < b ? a : b;
    }

    [MethodImpl(Inline)]
    public static double Max(double a, double b)
    {
        if (Sse2.IsSupported)
        {
            return Sse2.MaxScalar(Vector128.CreateScalarUnsafe(a), Vector128.CreateScalarUnsafe(b)).ToScalar();
        }

        return a > b ? a : b;
    }
}
