using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>The minors after one step of constant EI and axial force.</summary>
internal static class UniformStep<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>With no axial force, when the functions are constants and, without couplings, no term is negative.</summary>
    [MethodImpl(Jit.Inline)]
    public static Minors<T> AtRest(in Minors<T> m, T l, T turn)
    {
        T e = m.E * turn, el = e * l, al = m.A * l;
        T d = T.Fma(turn, T.Fma(l, T.Fma(m.B, 0.5, T.Fma(al, 1.0 / 3, el * (1.0 / 12))), m.C), m.D);
        return new() { D = d, A = m.A + e, B = m.B + (al + al + el), C = T.Fma(l, T.Fma(el, 1.0 / 3, al + m.B), m.C), E = m.E };
    }

    /// <summary>The terms of <see cref="AtRest"/> that are left when A is 1 and the other minors are 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static Minors<T> AtRestFromPin(T l, T turn) =>
        new() { D = turn * (l * (l * (1.0 / 3))), A = 1, B = l + l, C = l * l, E = 0 };

    /// <summary>The terms of <see cref="Transfer"/> that are left when A is 1 and the other minors are 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static Minors<T> FromPin(T l, T turn, T thrust, T w, Stumpff<T> half)
    {
        T sinc = half.S * half.C, square = half.S * half.S, third = T.Fma(half.C, half.J * 0.25, square * 0.25);
        return new()
        {
            D = turn * (l * (l * third)),
            A = T.Fma(w * -2, square, 1),
            B = (l + l) * sinc,
            C = sinc * (l * l),
            E = -(thrust * sinc)
        };
    }

    /// <summary>
    /// The exact solution over a length l of D' = C/EI, A' = E/EI, B' = 2A, C' = B - N D, E' = -N A,
    /// where turn is l / EI and thrust is N l. A and E oscillate with wave number √(N / EI), B is the integral of 2A, and C and
    /// D oscillate likewise, driven by B. This is the fast path of the series in MinorSeries.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static Minors<T> Transfer(in Minors<T> m, T l, T turn, T thrust, T w, Stumpff<T> half, out T pivot)
    {
        // With u = 2h these are sin u / u, 2 (1 - cos u) / u², cos u, (sin u - u cos u) / u³ and (2 - 2 cos u - u sin u) / u⁴.
        T sinc = half.S * half.C, square = half.S * half.S, cos = T.Fma(w * -2, square, half.One);
        T quarter = half.J * 0.25, third = T.Fma(half.C, quarter, square * 0.25), fourth = half.S * quarter;
        T e = m.E * turn, el = e * l, al = m.A * l;
        Minors<T> next;
        next.A = T.Fma(m.A, cos, e * sinc);
        next.E = T.Fma(m.E, cos, -(thrust * m.A * sinc));
        next.B = T.Fma(half.One, m.B, T.Fma(al + al, sinc, el * square));
        next.C = T.Fma(m.C, cos, T.Fma(sinc, T.Fma(-thrust, m.D, l * (al + m.B)), el * l * third));
        next.D = T.Fma(m.D, cos, turn * T.Fma(m.C, sinc, l * T.Fma(m.B * 0.5, square, T.Fma(al, third, el * fourth))));

        // The pivot block's determinant has the sign of the new D, and this is the sign of its rotational entry.
        pivot = T.Fma(m.C * turn, fourth, m.D * third);
        return next;
    }
}
