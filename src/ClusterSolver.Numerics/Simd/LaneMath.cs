using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClusterSolver.Numerics.Simd;

/// <summary>Exact helpers on lanes.</summary>
public static class LaneMath
{
    private const double TwoTo52 = 4503599627370496;

    [MethodImpl(Jit.Inline)]
    public static T IsFinite<T>(T x)
        where T : unmanaged, ILanes<T> => T.Abs(x) < double.PositiveInfinity;

    [MethodImpl(Jit.Inline)]
    public static T IsNaN<T>(T x)
        where T : unmanaged, ILanes<T> => ~T.Equal(x, x);

    [MethodImpl(Jit.Inline)]
    public static T Ceiling<T>(T x)
        where T : unmanaged, ILanes<T> => -T.Floor(-x);

    /// <summary>For a whole number.</summary>
    [MethodImpl(Jit.Inline)]
    public static T IsOdd<T>(T x)
        where T : unmanaged, ILanes<T> => T.Floor(x * 0.5) < x * 0.5;

    /// <summary>The greatest power of two not above the magnitude of a normal number.</summary>
    [MethodImpl(Jit.Inline)]
    public static T PowerOfTwoBelow<T>(T x)
        where T : unmanaged, ILanes<T> => x & double.PositiveInfinity;

    /// <summary>The binary exponent of a positive normal number.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Exponent<T>(T x)
        where T : unmanaged, ILanes<T> => (T.ShiftFromExponent(x) | TwoTo52) - (TwoTo52 + 1023);

    /// <summary>Two to a whole power from -1022 to 1023.</summary>
    [MethodImpl(Jit.Inline)]
    public static T TwoTo<T>(T power)
        where T : unmanaged, ILanes<T> => T.ShiftToExponent(power + (TwoTo52 + 1023));

    [MethodImpl(Jit.Inline)]
    public static T Clamp<T>(T x, T low, T high)
        where T : unmanaged, ILanes<T> => T.Min(T.Max(x, low), high);

    /// <summary>A polynomial by Horner's rule, constant term first.</summary>
    [MethodImpl(Jit.Inline)]
    public static T Polynomial<T>(T x, ReadOnlySpan<double> coefficients)
        where T : unmanaged, ILanes<T>
    {
        T sum = coefficients[^1];
        for (int i = coefficients.Length - 2; i >= 0; i--)
        {
            sum = T.Fma(sum, x, coefficients[i]);
        }

        return sum;
    }

    [MethodImpl(Jit.Kernel)]
    public static (double Least, double Greatest) Range<T>(T least, T greatest)
        where T : unmanaged, ILanes<T>
    {
        ReadOnlySpan<double> lows = MemoryMarshal.Cast<T, double>(new ReadOnlySpan<T>(in least));
        ReadOnlySpan<double> highs = MemoryMarshal.Cast<T, double>(new ReadOnlySpan<T>(in greatest));
        double low = lows[0], high = highs[0];
        for (int i = 1; i < lows.Length; i++)
        {
            low = double.MinNative(low, lows[i]);
            high = double.MaxNative(high, highs[i]);
        }

        return (low, high);
    }
}
