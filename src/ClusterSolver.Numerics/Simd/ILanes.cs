namespace ClusterSolver.Numerics.Simd;

/// <summary>
/// A vector of doubles, one point to a lane. Every operation is correctly rounded or exact, so all widths give the same bits.
/// A comparison gives a mask: all bits set in the lanes where it holds.
/// </summary>
public interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);
    static abstract T operator +(T a, T b);
    static abstract T operator -(T a, T b);
    static abstract T operator *(T a, T b);
    static abstract T operator /(T a, T b);
    static abstract T operator -(T a);
    static abstract T operator &(T a, T b);
    static abstract T operator |(T a, T b);
    static abstract T operator ^(T a, T b);
    static abstract T operator ~(T a);
    static abstract T operator <(T a, T b);
    static abstract T operator >(T a, T b);
    static abstract T operator <=(T a, T b);
    static abstract T operator >=(T a, T b);

    static abstract T Equal(T a, T b);
    static abstract T Select(T mask, T ifSet, T ifClear);
    static abstract bool Any(T mask);
    static abstract bool All(T mask);

    /// <summary>a b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);
    static abstract T Sqrt(T a);
    static abstract T Abs(T a);
    static abstract T Floor(T a);

    /// <summary>
    /// The lesser value. Processors differ on NaN and on the sign of zero, so neither may matter to the caller.
    /// </summary>
    static abstract T Min(T a, T b);

    /// <summary>The greater value, on the same terms as <see cref="Min"/>.</summary>
    static abstract T Max(T a, T b);

    /// <summary>Moves the lowest twelve bits into the sign and exponent.</summary>
    static abstract T ShiftToExponent(T a);

    /// <summary>Moves the sign and exponent into the lowest twelve bits.</summary>
    static abstract T ShiftFromExponent(T a);
}
