using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>
/// Timoshenko's energy estimate for a column between two pins, with a half sine wave for its moment. It knows that a weak part
/// matters little near an end, which an estimate from wave numbers does not.
/// </summary>
internal sealed class HalfSineGuess<T>(MemberDiscretization<T> layout)
    where T : unmanaged, ILanes<T>
{
    private readonly BatchArray weights = new(), sums = new();

    /// <summary>Whether a member of this structure can be such a column at all.</summary>
    public bool MayApply { get; } = layout.Member is { Supports.Count: 2, Hinges.Count: 0, Varies: false, HasCouplings: false };

    /// <summary>Whether it applies in every lane.</summary>
    [MethodImpl(Jit.Inline)]
    public bool AlwaysApplies(BatchArray modes) =>
        MayApply && modes.IsFixed && modes[0] == 1 && layout.Joints[0].IsPin && layout.Joints[layout.PieceCount].IsPin;

    /// <summary>Replaces the factor in the lanes where it applies.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Estimate(BatchArray modes, BatchArray factors, int vectors)
    {
        Joint bottom = layout.Joints[0], top = layout.Joints[layout.PieceCount];
        Span<T> weight = weights.As<T>(), sum = sums.As<T>(), length = top.At.As<T>(), factor = factors.As<T>();
        for (int p = 0; p < layout.PieceCount; p++)
        {
            Span<T> end = layout.Joints[p + 1].At.As<T>(), force = layout.Pieces[p].Scaled.End.As<T>();
            Span<T> flexibility = layout.Pieces[p].Flexibility.As<T>();
            bool first = p == 0, last = p == layout.PieceCount - 1;
            for (int v = 0; v < vectors; v++)
            {
                T upTo = last ? 1 : ShareUpTo(T.Fma(end[v] / length[v], 2, -1)), share = first ? upTo : upTo - weight[v];
                sum[v] = T.Fma(T.Max(force[v], 0) * flexibility[v], share, first ? 0 : sum[v]);
                weight[v] = upTo;
            }
        }

        Span<T> scale = layout.Scales.Length.As<T>(), compression = layout.Scaled.Compression.As<T>();
        bool always = AlwaysApplies(modes);
        for (int v = 0; v < vectors; v++)
        {
            // A load very near an end has no weight to speak of.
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
