using System.Runtime.CompilerServices;
using static ClusterSolver.Numerics.Simd.LaneMath;

namespace ClusterSolver.Numerics.Simd;

/// <summary>
/// Elementary functions built from correctly rounded operations alone. The runtime's own versions differ in the last bit
/// between operating systems and vector widths, which would make the workers of a mixed cluster disagree.
/// </summary>
public static class Elementary
{
    public const double Ln2 = 0.6931471805599453;

    private const double Ln2Tail = 2.3190468138462996e-17;
    private const double HalfPi = Math.PI / 2, HalfPiTail = 6.123233995736766e-17, HalfPiRest = -1.4973849048591698e-33;
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const double LargestMultipliedPower = 64;

    private static ReadOnlySpan<double> ExpSeries =>
    [
        1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880, 1.0 / 3628800,
        1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800,
    ];

    private static ReadOnlySpan<double> AtanhSeries =>
        [2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21];

    private static ReadOnlySpan<double> SinSeries =>
    [
        -1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000,
        1.0 / 355687428096000,
    ];

    private static ReadOnlySpan<double> CosSeries =>
    [
        1, -1.0 / 2, 1.0 / 24, -1.0 / 720, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200,
        1.0 / 20922789888000,
    ];

    /// <summary>Within 2 ulp for every argument.</summary>
    [MethodImpl(Jit.Kernel)]
    public static T Exp<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T bounded = T.Select(x < -750, -750, T.Select(x > 710, 710, x));
        T twos = T.Floor(T.Fma(bounded, 1 / Ln2, 0.5));
        T rest = T.Fma(twos, -Ln2Tail, T.Fma(twos, -Ln2, bounded));
        T half = T.Floor(twos * 0.5);
        return Polynomial(rest, ExpSeries) * TwoTo(half) * TwoTo(twos - half);
    }

    /// <summary>Within 2 ulp for every argument.</summary>
    [MethodImpl(Jit.Kernel)]
    public static T Log<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T subnormal = x < SmallestNormal;
        T normal = T.Select(subnormal, x * 18014398509481984.0, x);
        T mantissa = (normal & ~(T)double.NegativeInfinity) | 1;
        T high = mantissa > 1.4142135623730951;
        T twos = Exponent(normal) + (high & 1) - (subnormal & 54);
        T excess = T.Select(high, mantissa * 0.5, mantissa) - 1;
        T ratio = excess / (excess + 2), square = ratio * ratio;
        T small = T.Fma(ratio, T.Fma(square, Polynomial(square, AtanhSeries), -excess), twos * Ln2Tail) + excess;
        T special = T.Select(T.Equal(x, 0), double.NegativeInfinity, T.Select(x > 0, x, double.NaN));
        return T.Select((x > 0) & IsFinite(x), T.Fma(twos, Ln2, small), special);
    }

    /// <summary>Within 2 ulp up to 1e12, and NaN beyond 1e15, where neighbouring doubles are far apart on the circle.</summary>
    [MethodImpl(Jit.Kernel)]
    public static (T Sin, T Cos) SinCos<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        T turns = T.Floor(T.Fma(x, 1 / HalfPi, 0.5));
        T rest = T.Fma(turns, -HalfPiRest, T.Fma(turns, -HalfPiTail, T.Fma(turns, -HalfPi, x)));
        rest = T.Select(T.Abs(x) > 1e15, double.NaN, rest);
        T square = rest * rest;
        T sin = T.Fma(rest * square, Polynomial(square, SinSeries), rest), cos = Polynomial(square, CosSeries);
        T quadrant = T.Fma(T.Floor(turns * 0.25), -4, turns);
        T odd = T.Equal(quadrant, 1) | T.Equal(quadrant, 3);
        T sinSign = (quadrant >= 2) & -0.0, cosSign = (quadrant >= 1) & (quadrant <= 2) & -0.0;
        return (T.Select(odd, cos, sin) ^ sinSign, T.Select(odd, sin, cos) ^ cosSign);
    }

    /// <summary>
    /// Whole powers up to 64 are multiplied out and a half is a square root, so that 10^3 and 9^0.5 are exact.
    /// Others are within 2 (1 + |y ln x|) ulp.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public static T Pow<T>(T x, T y)
        where T : unmanaged, ILanes<T>
    {
        T whole = T.Equal(T.Floor(y), y);
        T multiplied = whole & (T.Abs(y) <= LargestMultipliedPower);
        T product = 1, factor = x;
        for (T remaining = multiplied & T.Abs(y); T.Any(remaining > 0); factor *= factor)
        {
            T half = T.Floor(remaining * 0.5);
            product = T.Select(remaining > half + half, product * factor, product);
            remaining = half;
        }

        if (T.Any(y < 0))
        {
            product = T.Select(y < 0, 1 / product, product);
        }

        return T.All(multiplied) ? product : T.Select(multiplied, product, RealPower(x, y, whole));
    }

    [MethodImpl(Jit.Kernel)]
    private static T RealPower<T>(T x, T y, T whole)
        where T : unmanaged, ILanes<T>
    {
        T size = T.Select(T.Equal(T.Abs(x), 1) & T.Equal(y, y), 1, Exp(y * Log(T.Abs(x))));
        T odd = ~T.Equal(T.Floor(y * 0.5) * 2, y);
        T signed = T.Select(x < 0, T.Select(whole, size ^ (odd & -0.0), double.NaN), size);
        return T.Select(T.Equal(y, 0.5), T.Sqrt(x), signed);
    }
}
