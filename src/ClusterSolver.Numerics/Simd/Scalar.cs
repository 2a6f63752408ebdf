using System.Runtime.CompilerServices;

namespace ClusterSolver.Numerics.Simd;

/// <summary>One point at a time.</summary>
public readonly struct Scalar(double value) : ILanes<Scalar>
{
    private readonly double v = value;

    public static int Count => 1;

    public double Value => v;

    private long Bits => BitConverter.DoubleToInt64Bits(v);

    [MethodImpl(Jit.Inline)]
    public static implicit operator Scalar(double a) => new(a);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator +(Scalar a, Scalar b) => new(a.v + b.v);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator -(Scalar a, Scalar b) => new(a.v - b.v);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator *(Scalar a, Scalar b) => new(a.v * b.v);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator /(Scalar a, Scalar b) => new(a.v / b.v);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator &(Scalar a, Scalar b) => FromBits(a.Bits & b.Bits);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator |(Scalar a, Scalar b) => FromBits(a.Bits | b.Bits);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator ^(Scalar a, Scalar b) => FromBits(a.Bits ^ b.Bits);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator -(Scalar a) => new(-a.v);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator ~(Scalar a) => FromBits(~a.Bits);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator <(Scalar a, Scalar b) => FromBits(a.v < b.v ? -1 : 0);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator >(Scalar a, Scalar b) => FromBits(a.v > b.v ? -1 : 0);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator <=(Scalar a, Scalar b) => FromBits(a.v <= b.v ? -1 : 0);
    [MethodImpl(Jit.Inline)]
    public static Scalar operator >=(Scalar a, Scalar b) => FromBits(a.v >= b.v ? -1 : 0);
    [MethodImpl(Jit.Inline)]
    public static Scalar Equal(Scalar a, Scalar b) => FromBits(a.v == b.v ? -1 : 0);
    [MethodImpl(Jit.Inline)]
    public static Scalar Select(Scalar mask, Scalar a, Scalar b) => mask.Bits < 0 ? a : b;
    [MethodImpl(Jit.Inline)]
    public static bool Any(Scalar mask) => mask.Bits < 0;
    [MethodImpl(Jit.Inline)]
    public static bool All(Scalar mask) => mask.Bits < 0;
    [MethodImpl(Jit.Inline)]
    public static Scalar Fma(Scalar a, Scalar b, Scalar c) => new(Math.FusedMultiplyAdd(a.v, b.v, c.v));
    [MethodImpl(Jit.Inline)]
    public static Scalar Sqrt(Scalar a) => new(Math.Sqrt(a.v));
    [MethodImpl(Jit.Inline)]
    public static Scalar Abs(Scalar a) => new(Math.Abs(a.v));
    [MethodImpl(Jit.Inline)]
    public static Scalar Floor(Scalar a) => new(Math.Floor(a.v));
    [MethodImpl(Jit.Inline)]
    public static Scalar Min(Scalar a, Scalar b) => new(double.MinNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Scalar Max(Scalar a, Scalar b) => new(double.MaxNative(a.v, b.v));
    [MethodImpl(Jit.Inline)]
    public static Scalar ShiftToExponent(Scalar a) => FromBits(a.Bits << 52);
    [MethodImpl(Jit.Inline)]
    public static Scalar ShiftFromExponent(Scalar a) => FromBits(a.Bits >>> 52);

    [MethodImpl(Jit.Inline)]
    private static Scalar FromBits(long bits) => new(BitConverter.Int64BitsToDouble(bits));
}
