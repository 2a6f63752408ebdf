using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Lanes;
using ClusterSolver.Mechanics.Members;

namespace ClusterSolver.Mechanics.Buckling;

/// <summary>
/// Estimates a load factor from the half-waves that the restraints call for and the wave number along the member.
/// It is exact or close for the classical columns. It affects only the speed of the search.
/// </summary>
internal sealed class FirstGuess<T>(Layout<T> layout)
    where T : unmanaged, ILanes<T>
{
    // The scaled stiffnesses at which a spring counts as half a restraint.
    private const double HalfLateral = 100, HalfRotational = 5;

    private readonly Column waves = new(), phase = new();

    public Column Factor { get; } = new();

    [MethodImpl(Jit.Kernel)]
    public void Estimate(Column modes, int vectors)
    {
        modes.Values.CopyTo(waves.Values);
        phase.Values.Clear();
        for (int j = 0; j < layout.Joints.Count; j++)
        {
            AddWaves(layout.Joints[j].Lateral, HalfLateral, 1, vectors);
            AddWaves(layout.Joints[j].Rotational, HalfRotational, 0.5, vectors);
            AddWaves(layout.Joints[j].Hinge, 1 / HalfRotational, -0.5, vectors);
        }

        for (int p = 0; p < layout.PieceCount; p++)
        {
            AddPhase(layout.Pieces[p], vectors);
        }

        Span<T> halfWaves = waves.As<T>(), angle = phase.As<T>(), factor = Factor.As<T>(), mode = modes.As<T>();
        Span<T> compression = layout.Scaled.Compression.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            T wanted = T.Max(halfWaves[v] - 2, mode[v] * 0.25) * Math.PI;
            factor[v] = wanted * wanted / T.Select(angle[v] > 0, angle[v] * angle[v], compression[v]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void AddWaves(Spring spring, double half, double weight, int vectors)
    {
        if (!spring.Used)
        {
            return;
        }

        Span<T> over = spring.Over.As<T>(), under = spring.Under.As<T>(), sum = waves.As<T>();
        for (int v = 0; v < vectors; v++)
        {
            sum[v] = T.Fma(over[v] / T.Fma(under[v], half, over[v]), weight, sum[v]);
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void AddPhase(Piece piece, int vectors)
    {
        Span<T> length = piece.Length.As<T>(), flexibility = piece.Flexibility.As<T>(), end = piece.Scaled.End.As<T>();
        Span<T> sum = phase.As<T>();
        bool spread = layout.Member.AxialSpreads.Count > 0;
        for (int v = 0; v < vectors; v++)
        {
            T force = spread ? T.Fma(piece.Scaled.Slope.As<T>()[v], length[v] * 0.5, end[v]) : end[v];
            sum[v] = T.Fma(length[v], T.Sqrt(T.Max(force * flexibility[v], 0)), sum[v]);
        }
    }
}
