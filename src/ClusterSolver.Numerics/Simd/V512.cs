using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClusterSolver.Numerics.Simd;

/// <summary>8 points in a 512-bit vector.</summary>
public readonly struct V512(Vector512<double> value) : ILanes<V512>
{
    private readonly Vector512<double> v = value;

    public static int Count => 8;

    [MethodImpl(Jit.Inline)]
    public static implicit operator V512(double a) => new(Vector512.Create(a));
    [MethodImpl(Jit.Inline)]
    public static V512 operator +(V512 a, V512 b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)]
    public static V512 operator -(V512 a, V512 b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)]
    public static V512 operator *(V512 a, V512 b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)]
    public static V512 operator /(V512 a, V512 b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)]
    public static V512 operator &(V512 a, V512 b) => new(a.v & b.v);
    [MethodImpl(Jit.Inline)]
    public static V512 operator |(V512 a, V512 b) => new(a.v | b.v);
    [MethodImpl(Jit.Inline)]
    public static V512 operator ^(V512 a, V512 b) => new(a.v ^ b.v);
    [MethodImpl(Jit.Inline)]
    public static V512 operator -(V512 a) => new(-a.v);
    [MethodImpl(Jit.Inline)]
    public static V512 operator ~(V512 a) => new(~a.v);
    [MethodImpl(Jit.Inline)]
    public static V512 operator <(V512 a, V512 b) => new(Vector512.LessThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V512 operator >(V512 a, V512 b) => new(Vector512.GreaterThan(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V512 operator <=(V512 a, V512 b) => new(Vector512.LessThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V512 operator >=(V512 a, V512 b) => new(Vector512.GreaterThanOrEqual(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V512 Equal(V512 a, V512 b) => new(Vector512.Equals(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V512 Select(V512 mask, V512 a, V512 b) => new(Vector512.ConditionalSelect(mask.v, a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static bool Any(V512 mask) => mask.v.ExtractMostSignificantBits() != 0;
    [MethodImpl(Jit.Inline)]
    public static bool All(V512 mask) => mask.v.ExtractMostSignificantBits() == 0xFF;
    [MethodImpl(Jit.Inline)]
    public static V512 Fma(V512 a, V512 b, V512 c) => new(Vector512.FusedMultiplyAdd(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)]
    public static V512 Sqrt(V512 a) => new(Vector512.Sqrt(a.v));
    [MethodImpl(Jit.Inline)]
    public static V512 Abs(V512 a) => new(Vector512.Abs(a.v));
    [MethodImpl(Jit.Inline)]
    public static V512 Floor(V512 a) => new(Vector512.Floor(a.v));
    [MethodImpl(Jit.Inline)]
    public static V512 Min(V512 a, V512 b) => new(Vector512.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V512 Max(V512 a, V512 b) => new(Vector512.MaxNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static V512 ShiftToExponent(V512 a) => new((a.v.AsUInt64() << 52).AsDouble());
    [MethodImpl(Jit.Inline)]
    public static V512 ShiftFromExponent(V512 a) => new((a.v.AsUInt64() >> 52).AsDouble());
}
