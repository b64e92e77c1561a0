using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MultiLane;

/// <summary>
/// Arithmetic for hot loops. Min and Max take one instruction, without the NaN rules of <see cref="Math"/>.
/// </summary>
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

    /// <summary>
    /// The sum of an array, by four running sums, which hide the latency of addition in an order that is the same on
    /// every processor.
    /// </summary>
    [MethodImpl(Inline)]
    public static unsafe double Sum(double* values, int count)
    {
        var sums = Vector256<double>.Zero;
        int i = 0;
        for (; i + 4 <= count; i += 4)
        {
            sums += Vector256.Load(values + i);
        }

        double first = sums[0];
        for (; i < count; i++)
        {
            first += values[i];
        }

        return first + sums[1] + (sums[2] + sums[3]);
    }
}
