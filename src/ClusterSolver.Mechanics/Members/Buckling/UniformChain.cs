using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>Crosses pieces of constant EI and axial force in closed form.</summary>
internal sealed class UniformChain<T>(MemberDiscretization<T> mesh) : Chain<T>(mesh)
    where T : unmanaged, ILanes<T>
{
    private readonly int[] strong = new int[BatchArray.Length];

    /// <summary>
    /// The trial with no axial force, in which the functions are constants and, without couplings, no term is negative.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static void CrossAtRest(Piece piece, Span<Minors<T>> from, Span<Minors<T>> to, Trial trial)
    {
        Span<T> length = piece.Length.As<T>(), flexibility = piece.Flexibility.As<T>();
        foreach (int v in trial.Active)
        {
            ref Minors<T> m = ref from[v];
            T l = length[v], turn = flexibility[v] * l, e = m.E * turn, el = e * l, al = m.A * l;
            T d = T.Fma(turn, T.Fma(l, T.Fma(m.B, 0.5, T.Fma(al, 1.0 / 3, el * (1.0 / 12))), m.C), m.D);
            to[v].Set(
                new() { D = d, A = m.A + e, B = m.B + (al + al + el), C = T.Fma(l, T.Fma(el, 1.0 / 3, al + m.B), m.C), E = m.E });
        }
    }

    [MethodImpl(Jit.Kernel)]
    protected override void Cross(int piece, Span<Minors<T>> from, Span<Minors<T>> to, Trial trial)
    {
        Piece part = Mesh.Pieces[piece];
        if (trial.Held == 0 && !Mesh.Member.HasCouplings)
        {
            CrossAtRest(part, from, to, trial);
            return;
        }

        Span<T> length = part.Length.As<T>(), flexibility = part.Flexibility.As<T>();
        Span<T> scaled = part.Scaled.End.As<T>(), held = part.Held.End.As<T>(), factor = trial.Factor.As<T>();
        Span<T> pivots = Pivots.As<T>();
        Span<int> deferred = strong;
        T heldFactor = trial.Held;
        bool fromPin = piece == 0 && Mesh.Joints[0].IsPin;
        int waiting = 0;
        foreach (int v in trial.Active)
        {
            T l = length[v], turn = flexibility[v] * l, thrust = T.Fma(factor[v], scaled[v], heldFactor * held[v]) * l;
            T w = thrust * (turn * 0.25);
            if (T.Any((Stumpff<T>.Greatest - w) | (w - Stumpff<T>.Least)))
            {
                // Defer the slow path: a call here spills the SIMD registers.
                deferred[waiting++] = v;
                continue;
            }

            T pivot = 0;
            Stumpff<T> half = Stumpff<T>.Near(w);
            Minors<T> next = fromPin ? FromPin(l, turn, thrust, w, half)
                : Transfer(in from[v], l, turn, thrust, w, half, out pivot);
            if (T.Any(next.D | pivot))
            {
                pivots[v] += next.Count(next.D < 0, pivot < 0);
                Counted = true;
            }

            to[v].Set(in next);
        }

        foreach (int v in deferred[..waiting])
        {
            T l = length[v], thrust = T.Fma(factor[v], scaled[v], heldFactor * held[v]) * l;
            to[v] = from[v];
            pivots[v] += CrossStrong(ref to[v], l, flexibility[v] * l, thrust, trial.TargetMode.As<T>()[v]);
            Counted = true;
        }
    }

    /// <summary>Takes strong compression in equal steps too short to buckle when clamped, so that no pivot has a pole.</summary>
    [MethodImpl(Jit.Kernel)]
    private static T CrossStrong(ref Minors<T> state, T length, T turn, T thrust, T target)
    {
        T w = thrust * (turn * 0.25), strong = w > Stumpff<T>.Greatest;
        T needed = T.Select(strong, LaneMath.Ceiling(T.Sqrt(w / Stumpff<T>.Greatest)), 1);

        // Each full step holds nearly two roots, so a smaller force over target + 2 steps already exceeds the target.
        T capped = needed > target + 2, steps = T.Select(capped, target + 2, needed);
        length /= steps;
        turn /= steps;
        thrust = T.Select(capped, Stumpff<T>.Greatest * 4 / turn, thrust / steps);
        w = thrust * (turn * 0.25);
        Stumpff<T> half = Stumpff<T>.AnyTension(w);
        T roots = 0;
        for (T left = steps; T.Any(left > 0); left -= 1)
        {
            Minors<T> next = Transfer(in state, length, turn, thrust, w, half, out T pivot);
            roots += next.Count(next.D < 0, pivot < 0) & (left > 0);
            state.Take(left > 0, in next);
        }

        return roots;
    }

    /// <summary>The terms of <see cref="Transfer"/> that are left when A is 1 and the other minors are 0.</summary>
    [MethodImpl(Jit.Inline)]
    private static Minors<T> FromPin(T l, T turn, T thrust, T w, Stumpff<T> half)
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
    private static Minors<T> Transfer(in Minors<T> m, T l, T turn, T thrust, T w, Stumpff<T> half, out T pivot)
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
