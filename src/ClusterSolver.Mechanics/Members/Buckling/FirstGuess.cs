using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>
/// Estimates a load factor from the half-waves that the restraints call for and the wave number along the member.
/// It is exact or close for the classical columns. It affects only the speed of the search.
/// </summary>
internal sealed class FirstGuess<T>(MemberDiscretization<T> mesh)
    where T : unmanaged, ILanes<T>
{
    // The scaled stiffnesses at which a spring counts as half a restraint.
    private const double HalfLateral = 60, HalfRotational = 3;

    private readonly BatchArray waves = new(), phase = new(), weakest = new();
    private readonly HalfSineGuess<T> halfSine = new(mesh);
    private readonly bool spread = mesh.Member.DistributedAxial.Count > 0, braced = mesh.Member.Supports.Count > 2;

    /// <summary>The estimate, measured from the origin of the search.</summary>
    public BatchArray Factor { get; } = new();

    /// <summary>The estimator for a member on many supports, and null for any other.</summary>
    public SpanGuess<T>? Spans { get; } = mesh.Member.HasManySupports ? new(mesh) : null;

    [MethodImpl(Jit.Kernel)]
    public void Estimate(BatchArray modes, BatchArray origins, int vectors)
    {
        if (Spans is not null)
        {
            Spans.Estimate(modes, Factor, vectors);
        }
        else if (!halfSine.AlwaysApplies(modes))
        {
            FromWaves(modes, vectors);
        }

        if (halfSine.MayApply)
        {
            halfSine.Estimate(modes, Factor, vectors);
        }

        for (int v = 0; mesh.Held.Any && v < vectors; v++)
        {
            SubtractHeld(v, origins.As<T>()[v]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void FromWaves(BatchArray modes, int vectors)
    {
        // Each rigid lateral support adds a half-wave, beyond the two that any column needs.
        double added = -2;
        BatchArray sum = modes;
        for (int j = 0; j < mesh.Joints.Count; j++)
        {
            Joint joint = mesh.Joints[j];
            if (joint.IsPin && sum == modes)
            {
                added++;
                continue;
            }

            sum = AddWaves(sum, ref added, joint.Lateral, HalfLateral, 1, vectors);
            sum = AddWaves(sum, ref added, joint.Rotational, HalfRotational, 0.5, vectors);
            sum = AddWaves(sum, ref added, joint.Hinge, 1 / HalfRotational, -0.5, vectors);
        }

        for (int p = 0; p < mesh.PieceCount; p++)
        {
            AddPhase(p, vectors);
        }

        Span<T> halfWaves = sum.As<T>(), angle = phase.As<T>(), factor = Factor.As<T>(), mode = modes.As<T>();
        Span<T> compression = mesh.Scaled.Compression.As<T>(), piece = weakest.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            T wanted = T.Max(halfWaves[v] + added, mode[v] * 0.25);
            if (braced)
            {
                wanted = T.Select(piece[v] > 0, T.Min(wanted, mode[v] * angle[v] / piece[v]), wanted);
            }

            factor[v] = wanted * wanted * (Math.PI * Math.PI) / T.Select(angle[v] > 0, angle[v] * angle[v], compression[v]);
        }
    }

    /// <summary>From 0 for no spring to 1 for a rigid one.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Share(Spring spring, double half, int v) =>
        spring.Numerator.As<T>()[v] / T.Fma(spring.Denominator.As<T>()[v], half, spring.Numerator.As<T>()[v]);

    [MethodImpl(Jit.Kernel)]
    private BatchArray AddWaves(BatchArray before, ref double added, Spring spring, double half, double weight, int vectors)
    {
        if (!spring.Used)
        {
            return before;
        }

        Span<T> from = before.As<T>(), to = waves.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            to[v] = T.Fma(Share(spring, half, v), weight, from[v] + added);
        }

        added = 0;
        return waves;
    }

    [MethodImpl(Jit.Kernel)]
    private void AddPhase(int p, int vectors)
    {
        Piece piece = mesh.Pieces[p];
        Joint bottom = mesh.Joints[0], top = mesh.Joints[mesh.PieceCount];
        Span<T> sum = phase.As<T>(), most = weakest.As<T>();
        T kept = p > 0 ? ~(T)0 : 0;
        for (int v = 0; v < vectors; v++)
        {
            T angle = piece.Phase<T>(spread, v);
            sum[v] = (sum[v] & kept) + angle;
            if (braced)
            {
                // No bracing lifts the load above that of one piece clamped at its inner ends: 2 half-waves, or 1.43 with a pin.
                T below = T.Equal(mesh.Joints[p].At.As<T>()[v], 0) & (1 - Share(bottom.Rotational, HalfRotational, v));
                T above = T.Equal(mesh.Joints[p + 1].At.As<T>()[v],
                    top.At.As<T>()[v]) & (1 - Share(top.Rotational, HalfRotational, v));
                most[v] = T.Max(most[v] & kept, angle * T.Fma(below + above, 0.25, 0.5));
            }
        }
    }

    /// <summary>Reduces the estimate by the held loads' mean compression over that of the scaled loads.</summary>
    [MethodImpl(Jit.Kernel)]
    private void SubtractHeld(int v, T origin)
    {
        T held = 0, scaled = 0, unheld = Factor.As<T>()[v];
        for (int p = 0; p < mesh.PieceCount; p++)
        {
            Piece piece = mesh.Pieces[p];
            held = T.Fma(piece.Length.As<T>()[v], piece.Middle<T>(piece.Held, spread, v), held);
            scaled = T.Fma(piece.Length.As<T>()[v], T.Abs(piece.Middle<T>(piece.Scaled, spread, v)), scaled);
        }

        T shift = (held / scaled) & (scaled > 0);
        Factor.As<T>()[v] = T.Max(unheld - shift - origin, (unheld - origin) * 0.125);
    }
}
