using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ClusterSolver.Numerics.Simd;

/// <summary>4 points in a 256-bit vector.</summary>
public readonly struct V256(Vector256<double> value) : ILanes<V256>
{
    private readonly Vector256<double> v = value;

    public static int Count => 4;

    [MethodImpl(Jit.Inline)]
    public static implicit operator V256(double a) => new(Vector256.Create(a));
    [MethodImpl(Jit.Inline)]
    public static V256 operator +(V256 a, V256 b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)]
    public static V256 operator -(V256 a, V256 b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)]
    public static V256 operator *(V256 a, V256 b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)]
    public static V256 operator /(V256 a, V256 b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)]
    public static V256 operator &(V256 a, V256 b) => new(a.v & b.v);
    [MethodImpl(Jit.Inline)]
    public static V256 operator |(V256 a, V256 b) => new(a.v | b.v);
    [MethodImpl(Jit.Inline)]
    public static V256 operator ^(V256 a, V256 b) => new(a.v ^ b.v);
    [MethodImpl(Jit.Inline)]
    public static V256 operator -(V256 a) => new(-a.v);
    [MethodImpl(Jit.Inline)]
    public static V256 operator ~(V256 a) => new(~a.v);
    [MethodImpl(Jit.Inline)]
    public static V256 operator <(V256 a, V256 b) => new(Vector256.LessThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V256 operator >(V256 a, V256 b) => new(Vector256.GreaterThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V256 operator <=(V256 a, V256 b) => new(Vector256.LessThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V256 operator >=(V256 a, V256 b) => new(Vector256.GreaterThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V256 Equal(V256 a, V256 b) => new(Vector256.Equals(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V256 Select(V256 mask, V256 a, V256 b) =>
        new(Avx.IsSupported ? Avx.BlendVariable(b.v, a.v, mask.v) : Vector256.ConditionalSelect(mask.v, a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static bool Any(V256 mask) => mask.v.ExtractMostSignificantBits() != 0;
    [MethodImpl(Jit.Inline)]
    public static bool All(V256 mask) => mask.v.ExtractMostSignificantBits() == 0xF;
    [MethodImpl(Jit.Inline)]
    public static V256 Fma(V256 a, V256 b, V256 c) => new(Vector256.FusedMultiplyAdd(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)]
    public static V256 Sqrt(V256 a) => new(Vector256.Sqrt(a.v));
    [MethodImpl(Jit.Inline)]
    public static V256 Abs(V256 a) => new(Vector256.Abs(a.v));
    [MethodImpl(Jit.Inline)]
    public static V256 Floor(V256 a) => new(Vector256.Floor(a.v));
    [MethodImpl(Jit.Inline)]
    public static V256 Min(V256 a, V256 b) => new(Vector256.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V256 Max(V256 a, V256 b) => new(Vector256.MaxNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V256 ShiftToExponent(V256 a) => new((a.v.AsUInt64() << 52).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static V256 ShiftFromExponent(V256 a) => new((a.v.AsUInt64() >> 52).AsDouble());
}
