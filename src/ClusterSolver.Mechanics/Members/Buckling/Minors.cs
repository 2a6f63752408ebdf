using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>
/// The stiffness of everything before a section, against its deflection and rotation, in homogeneous form:
/// the matrix is [A, -B/2; -B/2, C] / D and its determinant is E / D. These are the 2 x 2 minors of the solution basis
/// (the compound matrix method of Ng and Reid, 1979). A rigid support is D = 0, and nothing cancels on a short piece.
/// D is kept at or above zero, and each time it crosses zero is a pivot of the Wittrick-Williams count (1971).
/// </summary>
internal struct Minors<T>
    where T : unmanaged, ILanes<T>
{
    public T D, A, B, C, E;

    /// <summary>With a lateral spring of stiffness over / under.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Minors<T> WithLateral(T over, T under) =>
        new() { D = D * under, A = T.Fma(over, D, under * A), B = B * under, C = C * under, E = T.Fma(over, C, under * E) };

    /// <summary>With a rotational spring of stiffness over / under.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Minors<T> WithRotational(T over, T under) =>
        new() { D = D * under, A = A * under, B = B * under, C = T.Fma(over, D, under * C), E = T.Fma(over, A, under * E) };

    /// <summary>Field by field, which keeps the other in registers where a copy of the whole would not.</summary>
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

    /// <summary>Passes a hinge of flexibility over / under, whose own rotation is one more pivot, and counts it.</summary>
    [MethodImpl(Jit.Inline)]
    public T PassHinge(T over, T under)
    {
        D = T.Fma(over, C, under * D);
        A = T.Fma(over, E, under * A);
        B *= under;
        C *= under;
        E *= under;

        // On a rigid support D is zero, and A carries its sign.
        return Count((D < 0) | (T.Equal(D, 0) & (A < 0) & (over > 0)), 0);
    }

    /// <summary>Counts a pivot block with one negative eigenvalue, which turns the sign of D, or else with two.</summary>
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
    /// Restores D E = A C - B²/4. Along hundreds of like waves, rounding that breaks it piles up and moves the roots.
    /// Where the products have cancelled the defect means little, so the change is capped.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public void Reconcile(T lanes)
    {
        const double Most = 1e-12;
        T ac = A * C, de = D * E, square = B * B * 0.25, size = T.Abs(ac) + T.Abs(de) + square;
        T share = LaneMath.Clamp((ac - square - de) / size, -Most, Most) & lanes & (size > 0);
        A = T.Fma(-A, share ^ (ac & -0.0), A);
        B = T.Fma(B, share * 0.5, B);
        E = T.Fma(E, share ^ (de & -0.0), E);
    }

    /// <summary>Scales by a power of two, which rounds nothing, and gives the power divided out.</summary>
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
