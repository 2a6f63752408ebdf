using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClusterSolver.Numerics.Simd;

/// <summary>2 points in a 128-bit vector.</summary>
public readonly struct V128(Vector128<double> value) : ILanes<V128>
{
    private readonly Vector128<double> v = value;

    public static int Count => 2;

    [MethodImpl(Jit.Inline)]
    public static implicit operator V128(double a) => new(Vector128.Create(a));
    [MethodImpl(Jit.Inline)]
    public static V128 operator +(V128 a, V128 b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)]
    public static V128 operator -(V128 a, V128 b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)]
    public static V128 operator *(V128 a, V128 b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)]
    public static V128 operator /(V128 a, V128 b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)]
    public static V128 operator &(V128 a, V128 b) => new(a.v & b.v);
    [MethodImpl(Jit.Inline)]
    public static V128 operator |(V128 a, V128 b) => new(a.v | b.v);
    [MethodImpl(Jit.Inline)]
    public static V128 operator ^(V128 a, V128 b) => new(a.v ^ b.v);
    [MethodImpl(Jit.Inline)]
    public static V128 operator -(V128 a) => new(-a.v);
    [MethodImpl(Jit.Inline)]
    public static V128 operator ~(V128 a) => new(~a.v);
    [MethodImpl(Jit.Inline)]
    public static V128 operator <(V128 a, V128 b) => new(Vector128.LessThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V128 operator >(V128 a, V128 b) => new(Vector128.GreaterThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V128 operator <=(V128 a, V128 b) => new(Vector128.LessThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V128 operator >=(V128 a, V128 b) => new(Vector128.GreaterThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V128 Equal(V128 a, V128 b) => new(Vector128.Equals(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V128 Select(V128 mask, V128 a, V128 b) => new(Vector128.ConditionalSelect(mask.v, a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static bool Any(V128 mask) => mask.v.ExtractMostSignificantBits() != 0;
    [MethodImpl(Jit.Inline)]
    public static bool All(V128 mask) => mask.v.ExtractMostSignificantBits() == 0x3;
    [MethodImpl(Jit.Inline)]
    public static V128 Fma(V128 a, V128 b, V128 c) => new(Vector128.FusedMultiplyAdd(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)]
    public static V128 Sqrt(V128 a) => new(Vector128.Sqrt(a.v));
    [MethodImpl(Jit.Inline)]
    public static V128 Abs(V128 a) => new(Vector128.Abs(a.v));
    [MethodImpl(Jit.Inline)]
    public static V128 Floor(V128 a) => new(Vector128.Floor(a.v));
    [MethodImpl(Jit.Inline)]
    public static V128 Min(V128 a, V128 b) => new(Vector128.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V128 Max(V128 a, V128 b) => new(Vector128.MaxNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V128 ShiftToExponent(V128 a) => new((a.v.AsUInt64() << 52).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static V128 ShiftFromExponent(V128 a) => new((a.v.AsUInt64() >> 52).AsDouble());
}
