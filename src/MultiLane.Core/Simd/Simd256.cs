using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MultiLane;

/// <summary>Four doubles, on AVX2 with FMA.</summary>
internal readonly unsafe struct Simd256 : ISimd<Simd256>
{
    private readonly Vector256<double> v;

    [MethodImpl(Inline)]
    private Simd256(Vector256<double> value) => v = value;

    public static int Width => 4;
    public static Simd256 Indices
    {
        [MethodImpl(Inline)]
        get => new(Vector256.Create(0.0, 1, 2, 3));
    }

    [MethodImpl(Inline)]
    public static Simd256 All(double value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Simd256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(Inline)]
    public static void Store(double* target, Simd256 value) => value.v.Store(target);

    [MethodImpl(Inline)]
    public static Simd256 operator +(Simd256 a, Simd256 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Simd256 operator -(Simd256 a, Simd256 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Simd256 operator *(Simd256 a, Simd256 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Simd256 operator /(Simd256 a, Simd256 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Simd256 Abs(Simd256 a) => new(Vector256.Abs(a.v));

    [MethodImpl(Inline)]
    public static Simd256 MaxAbs(Simd256 a, Simd256 b) => Max(Abs(a), Abs(b));

    [MethodImpl(Inline)]
    public static Simd256 TimesSign(Simd256 value, Simd256 sign) => new(value.v ^ (sign.v & Vector256.Create(-0.0)));

    [MethodImpl(Inline)]
    public static Simd256 IfGreater(Simd256 a, Simd256 b, Simd256 then, Simd256 otherwise) =>
        new(Avx.BlendVariable(otherwise.v, then.v, Avx.CompareGreaterThan(a.v, b.v)));

    [MethodImpl(Inline)]
    public static uint GreaterBits(Simd256 a, Simd256 b) =>
        Vector256.GreaterThan(a.v, b.v).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Simd256 Min(Simd256 a, Simd256 b) => new(Avx.Min(a.v, b.v));

    [MethodImpl(Inline)]
    public static Simd256 Max(Simd256 a, Simd256 b) => new(Avx.Max(a.v, b.v));

    [MethodImpl(Inline)]
    public static Simd256 MulAdd(Simd256 a, Simd256 b, Simd256 c) => new(Fma.MultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Simd256 MulSub(Simd256 a, Simd256 b, Simd256 c) => new(Fma.MultiplyAddNegated(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Simd256 ShiftIn(Simd256 previous, Simd256 current) =>
        new(Avx.Shuffle(Avx.Permute2x128(previous.v, current.v, 0x21), current.v, 0b0101));
}
