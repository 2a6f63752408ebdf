using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>
/// The stiffness of everything before a position, against its deflection and rotation, in homogeneous form: the matrix is
/// [A, -B/2; -B/2, C] / D and its determinant is E / D. A rigid support is D = 0, and nothing cancels on a short piece.
/// </summary>
/// <remarks>
/// The states (w, φ, m, V) that satisfy all conditions so far are spanned by two solutions. With [ab] for the 2 x 2 minor of
/// their components a and b, D = [wφ], A = [Vφ], B = [φm] + [Vw], C = [wm] and E = [Vm] (Ng and Reid, 1979). Differentiating
/// them with w' = φ, φ' = m / EI, m' = -V - N φ and V' = k w gives the equations in MinorSeries. D is kept at or above zero, and
/// each time it crosses zero is a negative pivot of the Wittrick-Williams count (1971). See docs/method.md.
/// </remarks>
internal struct Minors<T>
    where T : unmanaged, ILanes<T>
{
    public T D, A, B, C, E;

    /// <summary>With a lateral spring of stiffness num / den.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Minors<T> WithLateral(T num, T den) =>
        new() { D = D * den, A = T.Fma(num, D, den * A), B = B * den, C = C * den, E = T.Fma(num, C, den * E) };

    /// <summary>With a rotational spring of stiffness num / den.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Minors<T> WithRotational(T num, T den) =>
        new() { D = D * den, A = A * den, B = B * den, C = T.Fma(num, D, den * C), E = T.Fma(num, A, den * E) };

    /// <summary>Copies field by field, which keeps the source in registers. A struct copy would spill it.</summary>
    [MethodImpl(Jit.Inline)]
    public void Set(in Minors<T> other) => (D, A, B, C, E) = (other.D, other.A, other.B, other.C, other.E);

    /// <summary>Adds a spring that resists rotation with force, and deflection with moment.</summary>
    [MethodImpl(Jit.Inline)]
    public void AddCoupling(T coupling)
    {
        T shift = coupling * D;
        E = T.Fma(coupling, B - shift, E);
        B = T.Fma(shift, -2, B);
    }

    /// <summary>Passes a hinge of flexibility num / den, whose own rotation is one more pivot, and counts it.</summary>
    [MethodImpl(Jit.Inline)]
    public T PassHinge(T num, T den)
    {
        D = T.Fma(num, C, den * D);
        A = T.Fma(num, E, den * A);
        B *= den;
        C *= den;
        E *= den;

        // On a rigid support D is zero, and A carries its sign.
        return Count((D < 0) | (T.Equal(D, 0) & (A < 0) & (num > 0)), 0);
    }

    /// <summary>Counts a pivot block with one negative eigenvalue, which reverses the sign of D, or else with two.</summary>
    [MethodImpl(Jit.Inline)]
    public T Count(T one, T two)
    {
        T sign = one & -0.0;
        D ^= sign;
        A ^= sign;
        B ^= sign;
        C ^= sign;
        E ^= sign;
        return T.Select(one, 1, two & 2);
    }

    /// <summary>
    /// Restores D E = A C - B²/4. Over hundreds of equal waves, its rounding error accumulates and moves the roots.
    /// Where the products have cancelled the defect means little, so the change is capped.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void RestoreIdentity(T lanes)
    {
        const double Most = 1e-12;
        T ac = A * C, de = D * E, square = B * B * 0.25, size = T.Abs(ac) + T.Abs(de) + square;
        T share = LaneMath.Clamp((ac - square - de) / size, -Most, Most) & lanes & (size > 0);
        A = T.Fma(-A, share ^ (ac & -0.0), A);
        B = T.Fma(B, share * 0.5, B);
        E = T.Fma(E, share ^ (de & -0.0), E);
    }

    /// <summary>Scales by a power of two, which is exact, and returns the power divided out.</summary>
    [MethodImpl(Jit.Inline)]
    public T Rescale()
    {
        T exponent = LaneMath.Exponent(T.Abs(D) + T.Abs(A) + T.Abs(B) + T.Abs(C) + T.Abs(E));
        T scale = LaneMath.TwoTo(-exponent);
        D *= scale;
        A *= scale;
        B *= scale;
        C *= scale;
        E *= scale;
        return exponent;
    }

    [MethodImpl(Jit.Inline)]
    public void Take(T mask, in Minors<T> other)
    {
        D = T.Select(mask, other.D, D);
        A = T.Select(mask, other.A, A);
        B = T.Select(mask, other.B, B);
        C = T.Select(mask, other.C, C);
        E = T.Select(mask, other.E, E);
    }
}
