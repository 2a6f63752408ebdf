using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Buckling;
using ClusterSolver.Mechanics.Lanes;

namespace ClusterSolver.Mechanics.Varying;

/// <summary>
/// Integrates D' = f C, A' = k D + f E, B' = 2A, C' = B - N D, E' = k C - N A over one step by their Taylor series,
/// where f is 1 / EI and k is the foundation. Each lane stops when its own terms have died away.
/// </summary>
internal sealed class MinorSeries<T>(int flexibilityTerms, int foundationTerms, int forceTerms)
    where T : unmanaged, ILanes<T>
{
    private const int Block = 4;

    private readonly AlignedArray<Term> terms = new(Steps.MostTerms + 1);
    private readonly AlignedArray<T> flexibility = new(flexibilityTerms), foundation = new(foundationTerms), force = new(forceTerms);

    // A polynomial with missing powers leaves runs of zero terms, which must not pass for convergence.
    private readonly int fewest = Math.Max(flexibilityTerms, foundationTerms) + Block + 1, quiet = Math.Max(Block, foundationTerms);

    /// <summary>Each of these three is a polynomial over the step, already multiplied by its length.</summary>
    public Span<T> Flexibility => flexibility.Span;

    public Span<T> Foundation => foundation.Span;

    public Span<T> Force => force.Span;

    /// <summary>Moves the minors across the step, leaving the count alone. E becomes NaN where the series does not converge.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Advance(ref Minors<T> m, T length)
    {
        Span<Term> term = terms.Span;
        term[0] = new() { D = m.D, A = m.A, B = m.B, C = m.C, E = m.E };
        T live = length > 0, turn = T.Abs(Flexibility[0]), negligible = Size(in term[0], turn, length) * 1e-15;
        for (int known = 0; T.Any(live); known += Block)
        {
            if (known == Steps.MostTerms)
            {
                m.E = T.Select(live, double.NaN, m.E);
                return;
            }

            AddBlock(ref m, known, length, live);
            T settled = known + Block >= fewest ? live : 0;
            for (int k = known + Block; k > known + Block - quiet && T.Any(settled); k--)
            {
                settled &= ~(Size(in term[k], turn, length) > negligible);
            }

            live &= ~settled;
        }
    }

    /// <summary>A norm in which each minor counts by what it adds to D over the step.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Size(in Term t, T turn, T length) =>
        T.Fma(turn, T.Fma(length, T.Fma(length, T.Fma(turn, T.Abs(t.E), T.Abs(t.A)), T.Abs(t.B)), T.Abs(t.C)), T.Abs(t.D));

    [MethodImpl(Jit.Kernel)]
    private void AddBlock(ref Minors<T> m, int known, T length, T live)
    {
        Span<Term> term = terms.Span;
        Span<T> f = Flexibility, soil = Foundation, n = Force;
        T sumD = 0, sumA = 0, sumB = 0, sumC = 0, sumE = 0;
        for (int k = known; k < known + Block; k++)
        {
            // The oldest terms come first, so that only the last product waits for the newest.
            T d = 0, a = 0, c = 0, e = 0;
            for (int i = Math.Min(k, soil.Length - 1); i >= 0; i--)
            {
                a = T.Fma(soil[i], term[k - i].D, a);
                e = T.Fma(-soil[i], term[k - i].C, e);
            }

            for (int i = Math.Min(k, f.Length - 1); i >= 0; i--)
            {
                d = T.Fma(f[i], term[k - i].C, d);
                a = T.Fma(f[i], term[k - i].E, a);
            }

            for (int i = Math.Min(k, n.Length - 1); i >= 0; i--)
            {
                c = T.Fma(n[i], term[k - i].D, c);
                e = T.Fma(n[i], term[k - i].A, e);
            }

            T share = 1.0 / (k + 1);
            ref Term next = ref term[k + 1];
            sumD += next.D = d * share;
            sumA += next.A = a * share;
            sumB += next.B = term[k].A * ((length + length) * share);
            sumC += next.C = T.Fma(length, term[k].B, -c) * share;
            sumE += next.E = e * -share;
        }

        m.D += sumD & live;
        m.A += sumA & live;
        m.B += sumB & live;
        m.C += sumC & live;
        m.E += sumE & live;
    }

    private struct Term
    {
        public T D, A, B, C, E;
    }
}
