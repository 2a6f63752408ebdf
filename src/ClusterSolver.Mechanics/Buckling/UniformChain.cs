using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Mechanics.Buckling;

/// <summary>Crosses pieces of constant EI and axial force in closed form.</summary>
internal sealed class UniformChain<T>(Layout<T> layout) : Chain<T>(layout)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The trial with no axial force, in which no term is negative and the functions are constants.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void CrossAtRest(Piece piece, Span<Minors<T>> from, Span<Minors<T>> to, Trial trial)
    {
        Span<T> length = piece.Length.As<T>(), flexibility = piece.Flexibility.As<T>();
        var rest = new Stumpff<T> { S = 1, J = 1.0 / 3, C = 1, One = 1 };
        foreach (int v in trial.Active)
        {
            to[v] = Transfer(in from[v], length[v], flexibility[v] * length[v], 0, 0, rest);
        }
    }

    [MethodImpl(Jit.Kernel)]
    protected override void Cross(int piece, Span<Minors<T>> from, Span<Minors<T>> to, Trial trial)
    {
        Piece part = Layout.Pieces[piece];
        if (trial.Held == 0)
        {
            CrossAtRest(part, from, to, trial);
            return;
        }

        Span<T> length = part.Length.As<T>(), flexibility = part.Flexibility.As<T>();
        Span<T> scaled = part.Scaled.End.As<T>(), held = part.Held.End.As<T>(), factor = trial.Factor.As<T>();
        T heldFactor = trial.Held;
        foreach (int v in trial.Active)
        {
            T l = length[v], turn = flexibility[v] * l, thrust = T.Fma(factor[v], scaled[v], heldFactor * held[v]) * l;
            T w = thrust * (turn * 0.25);
            if (T.Any((w > Stumpff<T>.Greatest) | (w < Stumpff<T>.Least)))
            {
                CrossStrong(in from[v], ref to[v], l, turn, thrust, trial.Enough.As<T>()[v]);
                continue;
            }

            to[v] = Transfer(in from[v], l, turn, thrust, w, Stumpff<T>.Near(w));
        }
    }

    /// <summary>Takes strong compression in equal steps too short to buckle when clamped, so that no pivot has a pole.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void CrossStrong(in Minors<T> from, ref Minors<T> to, T length, T turn, T thrust, T enough)
    {
        T w = thrust * (turn * 0.25), strong = w > Stumpff<T>.Greatest;
        T needed = T.Select(strong, LaneMath.Ceiling(T.Sqrt(w / Stumpff<T>.Greatest)), 1);

        // Each full step holds nearly two roots, so a lesser force that fills a few more steps already gives enough.
        T capped = needed > enough + 2, steps = T.Select(capped, enough + 2, needed);
        length /= steps;
        turn /= steps;
        thrust = T.Select(capped, Stumpff<T>.Greatest * 4 / turn, thrust / steps);
        w = thrust * (turn * 0.25);
        Stumpff<T> half = Stumpff<T>.AnyTension(w);
        Minors<T> state = from;
        for (T left = steps; T.Any(left > 0); left -= 1)
        {
            state.Take(left > 0, Transfer(in state, length, turn, thrust, w, half));
        }

        to = state;
    }

    /// <summary>
    /// The exact solution over a length l of D' = C/EI, A' = E/EI, B' = 2A, C' = B - N D, E' = -N A,
    /// where turn is l / EI and thrust is N l.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static Minors<T> Transfer(in Minors<T> m, T l, T turn, T thrust, T w, Stumpff<T> half)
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
        next.Roots = m.Roots;
        next.Exponent = m.Exponent;

        // The pivot block's determinant has the sign of the new D, and this is the sign of its rotational entry.
        next.Count(next.D < 0, T.Fma(m.C * turn, fourth, m.D * third) < 0);
        return next;
    }
}
