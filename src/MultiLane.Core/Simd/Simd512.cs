using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace MultiLane;

/// <summary>Eight doubles, on AVX-512.</summary>
internal readonly unsafe struct Simd512 : ISimd<Simd512>
{
    private readonly Vector512<double> v;

    [MethodImpl(Inline)]
    private Simd512(Vector512<double> value) => v = value;

    public static int Width => 8;
    public static Simd512 Indices
    {
        [MethodImpl(Inline)]
        get => new(Vector512.Create(0.0, 1, 2, 3, 4, 5, 6, 7));
    }

    [MethodImpl(Inline)]
    public static Simd512 All(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Simd512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Inline)]
    public static void Store(double* target, Simd512 value) => value.v.Store(target);

    [MethodImpl(Inline)]
    public static Simd512 operator +(Simd512 a, Simd512 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Simd512 operator -(Simd512 a, Simd512 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Simd512 operator *(Simd512 a, Simd512 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Simd512 operator /(Simd512 a, Simd512 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Simd512 Abs(Simd512 a) => new(Vector512.Abs(a.v));

    [MethodImpl(Inline)]
    public static Simd512 MaxAbs(Simd512 a, Simd512 b) => new(Avx512DQ.Range(a.v, b.v, 0b1011));

    [MethodImpl(Inline)]
    public static Simd512 TimesSign(Simd512 value, Simd512 sign) => new(value.v ^ (sign.v & Vector512.Create(-0.0)));

    [MethodImpl(Inline)]
    public static Simd512 IfGreater(Simd512 a, Simd512 b, Simd512 then, Simd512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static uint GreaterBits(Simd512 a, Simd512 b) =>
        (uint)Vector512.GreaterThan(a.v, b.v).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Simd512 Min(Simd512 a, Simd512 b) => new(Avx512F.Min(a.v, b.v));

    [MethodImpl(Inline)]
    public static Simd512 Max(Simd512 a, Simd512 b) => new(Avx512F.Max(a.v, b.v));

    [MethodImpl(Inline)]
    public static Simd512 MulAdd(Simd512 a, Simd512 b, Simd512 c) => new(Avx512F.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Simd512 MulSub(Simd512 a, Simd512 b, Simd512 c) =>
        new(Avx512F.FusedMultiplyAddNegated(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Simd512 ShiftIn(Simd512 previous, Simd512 current) =>
        new(Avx512F.AlignRight64(current.v.AsInt64(), previous.v.AsInt64(), 7).AsDouble());
}
