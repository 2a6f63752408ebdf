using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>Crosses pieces of constant EI and axial force in closed form.</summary>
internal sealed class UniformChain<T>(MemberDiscretization<T> mesh) : Chain<T>(mesh)
    where T : unmanaged, ILanes<T>
{
    private readonly int[] strong = new int[BatchArray.Length];

    [MethodImpl(Jit.Kernel)]
    private static void CrossAtRest(Piece piece, Span<Minors<T>> from, Span<Minors<T>> to, Trial trial)
    {
        Span<T> length = piece.Length.As<T>(), flexibility = piece.Flexibility.As<T>();
        foreach (int v in trial.Active)
        {
            to[v].Set(UniformStep<T>.AtRest(in from[v], length[v], flexibility[v] * length[v]));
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
            Minors<T> next = fromPin ? UniformStep<T>.FromPin(l, turn, thrust, w, half)
                : UniformStep<T>.Transfer(in from[v], l, turn, thrust, w, half, out pivot);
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
            Minors<T> next = UniformStep<T>.Transfer(in state, length, turn, thrust, w, half, out T pivot);
            roots += next.Count(next.D < 0, pivot < 0) & (left > 0);
            state.Take(left > 0, in next);
        }

        return roots;
    }
}
