using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>
/// Timoshenko's energy estimate for a column between two pins, with a half sine wave for its moment. Unlike an estimate from
/// wave numbers, it gives little weight to a weak part near an end.
/// </summary>
internal sealed class HalfSineGuess<T>(MemberDiscretization<T> mesh)
    where T : unmanaged, ILanes<T>
{
    private readonly BatchArray weights = new(), sums = new();

    /// <summary>Whether a member with these parts can be such a column at all.</summary>
    public bool MayApply { get; } = mesh.Member is { Supports.Count: 2, Hinges.Count: 0, Varies: false, HasCouplings: false };

    /// <summary>Whether it applies in every lane.</summary>
    [MethodImpl(Jit.Inline)]
    public bool AlwaysApplies(BatchArray modes) =>
        MayApply && modes.IsFixed && modes[0] == 1 && mesh.Joints[0].IsPin && mesh.Joints[mesh.PieceCount].IsPin;

    /// <summary>Replaces the factor in the lanes where it applies.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Estimate(BatchArray modes, BatchArray factors, int vectors)
    {
        Joint bottom = mesh.Joints[0], top = mesh.Joints[mesh.PieceCount];
        Span<T> weight = weights.As<T>(), sum = sums.As<T>(), length = top.At.As<T>(), factor = factors.As<T>();
        for (int p = 0; p < mesh.PieceCount; p++)
        {
            Span<T> end = mesh.Joints[p + 1].At.As<T>(), force = mesh.Pieces[p].Scaled.End.As<T>();
            Span<T> flexibility = mesh.Pieces[p].Flexibility.As<T>();
            bool first = p == 0, last = p == mesh.PieceCount - 1;
            for (int v = 0; v < vectors; v++)
            {
                T upTo = last ? 1 : ShareUpTo(T.Fma(end[v] / length[v], 2, -1)), share = first ? upTo : upTo - weight[v];
                sum[v] = T.Fma(T.Max(force[v], 0) * flexibility[v], share, first ? 0 : sum[v]);
                weight[v] = upTo;
            }
        }

        Span<T> scale = mesh.Scales.Length.As<T>(), compression = mesh.Scaled.Compression.As<T>();
        bool always = AlwaysApplies(modes);
        for (int v = 0; v < vectors; v++)
        {
            // A load very near an end has almost no weight, so the sum has a floor.
            T span = length[v] * scale[v], estimate = Math.PI * Math.PI / (span * span * T.Max(sum[v], compression[v] * 1e-3));
            factor[v] = always ? estimate
                : T.Select(T.Equal(modes.As<T>()[v], 1) & bottom.IsPinIn<T>(v) & top.IsPinIn<T>(v), estimate, factor[v]);
        }
    }

    /// <summary>
    /// The share of a squared half sine that lies before u, from -1 to 1, as a polynomial with the same flat ends.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T ShareUpTo(T u) => T.Fma(u, T.Fma(u * u, T.Fma(u * u, T.Fma(u * u, -0.0625, 0.375), -0.8125), 1), 0.5);
}
