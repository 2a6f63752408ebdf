using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Buckling;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>
/// Integrates D' = f C, A' = k D + f E, B' = 2A, C' = B - N D, E' = k C - N A over one step by their Taylor series,
/// where f is 1 / EI and k is the foundation. Each lane stops when its own terms are negligible.
/// </summary>
internal sealed class MinorSeries<T>(int flexibilityTerms, int foundationTerms)
    where T : unmanaged, ILanes<T>
{
    private const int Block = 4, ForceTerms = 3;

    /// <summary>Zeros stand before the first term, so that every product of polynomials has the same length.</summary>
    private const int First = Panel.Terms;

    /// <summary>Four terms in a row must be below this share of the minors. What follows them is a hundred times less.</summary>
    private const double Negligible = 1e-11;

    private static readonly double[] Reciprocals = [.. Enumerable.Range(1, SeriesSteps.MostTerms).Select(k => 1.0 / k)];

    private readonly AlignedArray<Minors<T>> terms = new(First + SeriesSteps.MostTerms + 1);
    private readonly AlignedArray<T> flexibility = new(flexibilityTerms), foundation = new(foundationTerms),
        force = new(ForceTerms);

    // A polynomial with missing powers leaves runs of zero terms, which must not be taken for convergence.
    private readonly int fewest = Math.Max(flexibilityTerms, foundationTerms) + Block, quiet = Math.Max(Block, foundationTerms);

    /// <summary>Each of these three is a polynomial over the step, already multiplied by its length.</summary>
    public Span<T> Flexibility { [MethodImpl(Jit.Inline)] get => flexibility.Span; }

    public Span<T> Foundation { [MethodImpl(Jit.Inline)] get => foundation.Span; }

    public Span<T> Force { [MethodImpl(Jit.Inline)] get => force.Span; }

    /// <summary>Moves the minors across the step. E becomes NaN where the series does not converge.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Advance(ref Minors<T> m, T length)
    {
        Span<Minors<T>> term = terms.Span;
        ref T f = ref flexibility.First, soil = ref foundation.First, n = ref force.First;
        double[] reciprocals = Reciprocals;
        term[First].Set(in m);
        T d = m.D, a = m.A, b = m.B, c = m.C, e = m.E;
        T live = length > 0, turn = T.Abs(f), negligible = Size(in m, turn, length) * Negligible;
        for (int known = 0; T.Any(live); known += Block)
        {
            if (known == SeriesSteps.MostTerms)
            {
                m.E = T.Select(live, double.NaN, m.E);
                return;
            }

            T sumD = 0, sumA = 0, sumB = 0, sumC = 0, sumE = 0;
            for (int k = known; k < known + Block; k++)
            {
                // The oldest terms come first, so that only the last product waits for the newest, which stays in registers.
                ref Minors<T> newest = ref term[First + k];
                T riseD = 0, riseA = 0;
                T fallC = T.Fma(
                    Unsafe.Add(ref n, 1), Unsafe.Add(ref newest, -1).D, Unsafe.Add(ref n, 2) * Unsafe.Add(ref newest, -2).D);
                T fallE = T.Fma(
                    Unsafe.Add(ref n, 1), Unsafe.Add(ref newest, -1).A, Unsafe.Add(ref n, 2) * Unsafe.Add(ref newest, -2).A);
                for (int i = foundationTerms - 1; i >= 0; i--)
                {
                    riseA = T.Fma(Unsafe.Add(ref soil, i), Unsafe.Add(ref newest, -i).D, riseA);
                    fallE = T.Fma(-Unsafe.Add(ref soil, i), Unsafe.Add(ref newest, -i).C, fallE);
                }

                if (flexibilityTerms > 1)
                {
                    Older(ref f, ref newest, ref riseD, ref riseA);
                }

                T share = reciprocals[k], nextB = a * (length + length) * share, nextE = T.Fma(n, a, fallE) * -share;
                (d, a, c) =
                    (T.Fma(f, c, riseD) * share, T.Fma(f, e, riseA) * share, T.Fma(n, d, T.Fma(-length, b, fallC)) * -share);
                (b, e) = (nextB, nextE);
                ref Minors<T> next = ref Unsafe.Add(ref newest, 1);
                (next.D, next.A, next.B, next.C, next.E) = (d, a, b, c, e);
                (sumD, sumA, sumB, sumC, sumE) = (sumD + d, sumA + a, sumB + b, sumC + c, sumE + e);
            }

            m.Set(new()
            {
                D = m.D + (sumD & live),
                A = m.A + (sumA & live),
                B = m.B + (sumB & live),
                C = m.C + (sumC & live),
                E = m.E + (sumE & live)
            });
            T settled = known + Block >= fewest ? live : 0;
            for (int k = known + Block; k > known + Block - quiet && T.Any(settled); k--)
            {
                settled &= ~(Size(in term[First + k], turn, length) > negligible);
            }

            live &= ~settled;
        }
    }

    /// <summary>The products with 1 / EI's eleven higher coefficients, in two sums for a shorter dependency chain.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Older(ref T f, ref Minors<T> newest, ref T d, ref T a)
    {
        T otherD = 0, otherA = 0;
        Product(ref f, ref newest, 11, ref d, ref a);
        Product(ref f, ref newest, 10, ref otherD, ref otherA);
        Product(ref f, ref newest, 9, ref d, ref a);
        Product(ref f, ref newest, 8, ref otherD, ref otherA);
        Product(ref f, ref newest, 7, ref d, ref a);
        Product(ref f, ref newest, 6, ref otherD, ref otherA);
        Product(ref f, ref newest, 5, ref d, ref a);
        Product(ref f, ref newest, 4, ref otherD, ref otherA);
        Product(ref f, ref newest, 3, ref d, ref a);
        Product(ref f, ref newest, 2, ref otherD, ref otherA);
        (d, a) = (d + otherD, a + otherA);
        Product(ref f, ref newest, 1, ref d, ref a);
    }

    [MethodImpl(Jit.Inline)]
    private static void Product(ref T f, ref Minors<T> newest, int back, ref T d, ref T a)
    {
        T coefficient = Unsafe.Add(ref f, back);
        d = T.Fma(coefficient, Unsafe.Add(ref newest, -back).C, d);
        a = T.Fma(coefficient, Unsafe.Add(ref newest, -back).E, a);
    }

    /// <summary>A norm in which each minor counts by what it adds to D over the step.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Size(in Minors<T> t, T turn, T length) =>
        T.Fma(turn, T.Fma(length, T.Fma(length, T.Fma(turn, T.Abs(t.E), T.Abs(t.A)), T.Abs(t.B)), T.Abs(t.C)), T.Abs(t.D));
}
