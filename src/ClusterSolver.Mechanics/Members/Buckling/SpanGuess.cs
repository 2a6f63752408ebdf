using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Buckling;

/// <summary>
/// Estimates a load factor of a member on many supports: that of a periodic beam made of its weakest support and adjacent spans.
/// Where all spans are alike, this is within one gap of the lowest root, however many they are.
/// </summary>
internal sealed class SpanGuess<T>(MemberDiscretization<T> mesh)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The k a³ / EI from which braces at spacing a act as rigid ones.</summary>
    private const double FullBracing = 4 * Math.PI * Math.PI;

    private readonly AlignedArray<Walk> walks = new(BatchArray.Length / T.Count);
    private readonly bool spread = mesh.Member.DistributedAxial.Count > 0;

    public RootSpacing Spacing { get; } = new(new(), new(), new());

    [MethodImpl(Jit.Kernel)]
    public void Estimate(BatchArray modes, BatchArray factors, int vectors)
    {
        Joint bottom = mesh.Joints[0], top = mesh.Joints[mesh.PieceCount];
        Span<Walk> walk = walks.Span;
        walk[..vectors].Fill(new() { Weakest = double.PositiveInfinity });
        for (int p = 0; p < mesh.PieceCount; p++)
        {
            Cross(mesh.Pieces[p], vectors);
            if (mesh.Joints[p + 1].Lateral.Used && p + 1 < mesh.PieceCount)
            {
                EndSpan(mesh.Joints[p + 1], vectors);
            }
        }

        Span<T> mode = modes.As<T>(), factor = factors.As<T>(), gaps = Spacing.Gap.As<T>(), exact = Spacing.Exact.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            ref Walk w = ref walk[v];
            RateSupport(ref w, ~(T)0);
            T phase = w.WholePhase, found = LaneMath.IsFinite(w.Weakest);
            T euler = Math.PI * Math.PI / T.Select(phase > 0, phase * phase, mesh.Scaled.Compression.As<T>()[v]);

            // Rotational springs raise the load of a span towards four times that between pins.
            T share = w.Bracing * (1 / FullBracing), raised = T.Fma(share * 3, 1 - (15 / (w.Fixity + 15)), 1);
            T row = found & (RowLoad(T.Sqrt(share)) * raised / (w.Phase * w.Phase)), free = euler * mode[v] * mode[v];

            // Supports too soft to force more waves than the mode has anyway act as a foundation under these.
            T load = T.Select(row < free * 2, free + (row * row / (free * 4)), row), gap = euler / T.Max(row, euler);
            T alike = Spacing.Alike.As<T>()[v] = (w.Strongest <= w.Weakest * 1.001) & T.Equal(w.Fixity, 0);
            exact[v] = alike & T.Equal(mode[v], 1) & (share >= 1) & bottom.IsPinIn<T>(v) & top.IsPinIn<T>(v);
            gaps[v] = gap;

            // Aim just above the root, where the count tells how far off the trial is. Below the root it is always zero.
            factor[v] = load * T.Fma(gap & ~exact[v], (mode[v] - 0.3) * (mode[v] - 0.3), 1);
        }
    }

    /// <summary>
    /// The least u² = N a² / EI of an infinite beam on equal springs, where root² is their share of full bracing.
    /// With the deflections as a Fourier series, k a³ / EI = 2 u² (1 - cos u) / (1 + √(sin u / u))² at the worst wavelength.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static T RowLoad(T root)
    {
        // Newton's method finds u² over π² root, which runs from 4 / π on a soft foundation to 1.
        T ratio = T.Fma(root, 1 - (4 / Math.PI), 4 / Math.PI), rate = root * (Math.PI * Math.PI / 4);
        for (int step = 0; step < 4; step++)
        {
            T w = rate * ratio;
            Stumpff<T> half = Stumpff<T>.Near(w);
            T excess = T.Fma(ratio * half.S, Math.PI / 2, -1);
            T slope =
                T.Fma(excess * Math.PI, T.Fma(w * -0.5, half.J, half.S), rate * 0.5 * T.Fma(half.J, half.C, half.S * half.S));
            ratio -= T.Fma(excess, excess, -(half.S * half.C)) / slope;
        }

        return rate * ratio * 4;
    }

    /// <summary>Rates the last support that was passed, now that the span beyond it is known.</summary>
    [MethodImpl(Jit.Inline)]
    private static void RateSupport(ref Walk w, T lanes)
    {
        T length = (w.Before.Length + w.Span.Length) * 0.5, turn = (w.Before.Turn + w.Span.Turn) * 0.5;
        T phase = (w.Before.Phase + w.Span.Phase) * 0.5, square = phase * phase;
        T bracing = T.Min(w.Lateral * (length * length * turn), FullBracing);

        // This is nearly in proportion to the square of the row's load.
        T strength = bracing / (square * square), known = lanes & (w.Lateral > 0), weakest = known & (strength < w.Weakest);
        w.Strongest = T.Select(known & (strength > w.Strongest), strength, w.Strongest);
        if (T.Any(weakest))
        {
            (w.Weakest, w.Bracing) = (T.Select(weakest, strength, w.Weakest), T.Select(weakest, bracing, w.Bracing));
            (w.Phase, w.Fixity) = (T.Select(weakest, phase, w.Phase), T.Select(weakest, w.Rotational * turn, w.Fixity));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void Cross(Piece piece, int vectors)
    {
        Span<Walk> walk = walks.Span;
        Span<T> length = piece.Length.As<T>(), flexibility = piece.Flexibility.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            ref Walk w = ref walk[v];
            T phase = piece.Phase<T>(spread, v);
            w.WholePhase += phase;
            w.Span.Phase += phase;
            w.Span.Length += length[v];
            w.Span.Turn = T.Fma(length[v], flexibility[v], w.Span.Turn);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void EndSpan(Joint joint, int vectors)
    {
        Span<Walk> walk = walks.Span;
        Span<T> lateral = joint.Lateral.Sum.As<T>(), rotational = joint.Rotational.Used ? joint.Rotational.Sum.As<T>() : [];
        for (int v = 0; v < vectors; v++)
        {
            ref Walk w = ref walk[v];
            T here = lateral[v] > 0;
            RateSupport(ref w, here);
            w.Lateral = T.Select(here, lateral[v], w.Lateral);
            w.Rotational = T.Select(here, rotational.IsEmpty ? 0 : rotational[v], w.Rotational);
            w.Before.Length = T.Select(here, w.Span.Length, w.Before.Length);
            w.Before.Turn = T.Select(here, w.Span.Turn, w.Before.Turn);
            w.Before.Phase = T.Select(here, w.Span.Phase, w.Before.Phase);
            (w.Span.Length, w.Span.Turn, w.Span.Phase) = (w.Span.Length & ~here, w.Span.Turn & ~here, w.Span.Phase & ~here);
        }
    }

    /// <summary>The sums of l, l / EI and l √(N / EI) between two lateral supports.</summary>
    private struct Sums
    {
        public T Length, Turn, Phase;
    }

    /// <summary>What is known part of the way along the member.</summary>
    private struct Walk
    {
        // The last support, with the spans before and beyond it.
        public T Lateral, Rotational;
        public Sums Before, Span;

        // The weakest support so far, in the units of its own spans.
        public T Weakest, Bracing, Fixity, Phase;
        public T Strongest, WholePhase;
    }
}
