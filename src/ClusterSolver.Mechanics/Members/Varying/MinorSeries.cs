using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Members.Buckling;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>
/// Integrates D' = f C, A' = k D + f E, B' = 2A, C' = B - N D, E' = k C - N A over one step by their Taylor series,
/// where f is 1 / EI and k is the foundation. Each lane stops when its own terms are negligible.
/// </summary>
internal sealed class MinorSeries<T>
    where T : unmanaged, ILanes<T>
{
    private const int Block = 4, MinorsInTerm = 5;

    /// <summary>Zeros stand before the first term, so that every product of polynomials has the same length.</summary>
    private const int First = Panel.Terms;

    /// <summary>Four terms in a row must be below this share of the minors. What follows them is a hundred times less.</summary>
    private const double Negligible = 1e-11;

    private readonly AlignedArray<Minors<T>> terms = new(First + SeriesSteps.MostTerms + 1);
    private readonly AlignedArray<double> reciprocals = new(SeriesSteps.MostTerms);

    public MinorSeries()
    {
        for (int k = 0; k < SeriesSteps.MostTerms; k++)
        {
            reciprocals.Span[k] = 1.0 / (k + 1);
        }
    }

    /// <summary>Moves the minors across the step, where it has a length. E is NaN where the series diverges.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Advance(ref Minors<T> m, ref Step<T> step)
    {
        ref Minors<T> first = ref Unsafe.Add(ref terms.First, First), newest = ref first;
        ref double reciprocal = ref reciprocals.First;
        ref T f = ref step.Flexibility[0], soil = ref step.Foundation[0];
        int flexibilityTerms = step.FlexibilityTerms, foundationTerms = step.FoundationTerms, known = 0;
        T d = m.D, a = m.A, b = m.B, c = m.C, e = m.E;
        T live = step.Length > 0, negligible = Size(d, a, b, c, e, ref step) * Negligible;
        do
        {
            // The oldest terms come first, so that only the last product waits for the newest, which stays in registers.
            T riseD = 0, riseA = 0;
            if (flexibilityTerms > 1)
            {
                Older(ref f, ref newest, ref riseD, ref riseA);
            }

            T riseC = T.Fma(step.Tension1, Unsafe.Add(ref newest, -1).D, step.Tension2 * Unsafe.Add(ref newest, -2).D);
            T riseE = T.Fma(step.Tension1, Unsafe.Add(ref newest, -1).A, step.Tension2 * Unsafe.Add(ref newest, -2).A);
            if (foundationTerms > 0)
            {
                ref Minors<T> term = ref Unsafe.Add(ref newest, 1 - foundationTerms);
                for (nint i = foundationTerms - 1; i > 0; i--, term = ref Unsafe.Add(ref term, 1))
                {
                    T coefficient = Unsafe.Add(ref soil, i);
                    riseA = T.Fma(term.D, coefficient, riseA);
                    riseE = T.Fma(term.C, coefficient, riseE);
                }

                riseA = T.Fma(soil, d, riseA);
                riseE = T.Fma(soil, c, riseE);
            }

            riseD = T.Fma(f, c, riseD);
            riseA = T.Fma(f, e, riseA);
            riseC = T.Fma(step.Tension0, d, T.Fma(step.Length, b, riseC));
            riseE = T.Fma(step.Tension0, a, riseE);
            T riseB = (a + a) * step.Length, share = live & Unsafe.Add(ref reciprocal, known);

            // A load may have to wait for every store before it, so each term is stored late, when it is long since known.
            newest.D = d;
            newest.A = a;
            newest.B = b;
            newest.C = c;
            newest.E = e;
            d = riseD * share;
            a = riseA * share;
            b = riseB * share;
            c = riseC * share;
            e = riseE * share;
            newest = ref Unsafe.Add(ref newest, 1);
            if ((++known & (Block - 1)) != 0)
            {
                continue;
            }

            // Two minors of the block's first term are enough to tell that most blocks are not the last.
            ref Minors<T> oldest = ref Unsafe.Add(ref newest, 1 - Block);
            if (T.Any(live & ~(T.Fma(T.Abs(f), T.Abs(oldest.C), T.Abs(oldest.D)) > negligible)))
            {
                T unsettled = Size(
                    Total(ref oldest.D, d), Total(ref oldest.A, a), Total(ref oldest.B, b), Total(ref oldest.C, c),
                    Total(ref oldest.E, e), ref step) > negligible;
                if (flexibilityTerms > Block || foundationTerms > Block)
                {
                    unsettled |= Pending(ref newest, ref step) * Unsafe.Add(ref reciprocal, known - 1) > negligible;
                }

                live &= unsettled;
                if (!T.Any(live))
                {
                    break;
                }
            }
        }
        while (known < SeriesSteps.MostTerms);

        for (; known > 1; known--)
        {
            newest = ref Unsafe.Add(ref newest, -1);
            d += newest.D;
            a += newest.A;
            b += newest.B;
            c += newest.C;
            e += newest.E;
        }

        T moved = step.Length > 0;
        d = first.D + (d & moved);
        a = first.A + (a & moved);
        b = first.B + (b & moved);
        c = first.C + (c & moved);
        e = (first.E + (e & moved)) | live;
        m.Set(new() { D = d, A = a, B = b, C = c, E = e });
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
        Product(ref f, ref newest, 1, ref d, ref a);
        d += otherD;
        a += otherA;
    }

    [MethodImpl(Jit.Inline)]
    private static void Product(ref T f, ref Minors<T> newest, int back, ref T d, ref T a)
    {
        T coefficient = Unsafe.Add(ref f, back);
        d = T.Fma(Unsafe.Add(ref newest, -back).C, coefficient, d);
        a = T.Fma(Unsafe.Add(ref newest, -back).E, coefficient, a);
    }

    /// <summary>
    /// A bound on what the terms before the last four have yet to add to later ones. A polynomial with missing powers leaves
    /// runs of zero terms, which must not be taken for convergence.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T Pending(ref Minors<T> newest, ref Step<T> step)
    {
        T turn = T.Abs(step.Flexibility[0]), weight = turn * step.Length * step.Length, tail = 0, sum = 0;
        for (nint i = step.FlexibilityTerms - 1; i >= Block; i--)
        {
            ref Minors<T> term = ref Unsafe.Subtract(ref newest, i);
            tail += T.Abs(Unsafe.Add(ref step.Flexibility[0], i));
            sum = T.Fma(tail, T.Fma(weight, T.Abs(term.E), T.Abs(term.C)), sum);
        }

        tail = 0;
        for (nint i = step.FoundationTerms - 1; i >= Block; i--)
        {
            ref Minors<T> term = ref Unsafe.Subtract(ref newest, i);
            tail = T.Fma(weight, T.Abs(Unsafe.Add(ref step.Foundation[0], i)), tail);
            sum = T.Fma(tail, T.Fma(turn, T.Abs(term.C), T.Abs(term.D)), sum);
        }

        return sum;
    }

    /// <summary>The sum of the sizes of one minor's terms in a block, of which the last is not yet stored.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Total(ref T first, T last) =>
        T.Abs(first) + T.Abs(Unsafe.Add(ref first, MinorsInTerm)) + T.Abs(Unsafe.Add(ref first, 2 * MinorsInTerm)) + T.Abs(last);

    /// <summary>A norm in which each minor counts by what it adds to D over the step.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Size(T d, T a, T b, T c, T e, ref Step<T> step)
    {
        T turn = T.Abs(step.Flexibility[0]), length = step.Length;
        return T.Fma(turn * length, T.Fma(length, T.Fma(turn, T.Abs(e), T.Abs(a)), T.Abs(b)), T.Fma(turn, T.Abs(c), T.Abs(d)));
    }
}
