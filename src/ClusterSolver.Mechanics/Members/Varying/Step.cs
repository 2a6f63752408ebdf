using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>The beam equation's coefficients over one step, as polynomials in t from 0 to 1, times the step's length.</summary>
internal struct Step<T>
    where T : unmanaged, ILanes<T>
{
    private const int QuadraticTerms = 3;

    public Coefficients Flexibility, Foundation;

    /// <summary>The coefficients of -N.</summary>
    public T Tension0, Tension1, Tension2;

    public T Length;

    /// <summary>The terms that some lane needs. They are zeros in the other lanes, where they change no bit.</summary>
    public int FlexibilityTerms, FoundationTerms;

    [MethodImpl(Jit.Inline)]
    public void CountTerms(Panel panel, int v)
    {
        T degree = panel.FoundationDegree.As<T>()[v];
        FlexibilityTerms = T.Any(panel.FlexibilityDegree.As<T>()[v] > 0) ? Panel.Terms : 1;
        FoundationTerms = !T.Any(panel.GreatestFoundation.As<T>()[v] > 0) ? 0
            : !T.Any(degree > 0) ? 1 : !T.Any(degree > 1) ? 2 : !T.Any(degree > 2) ? QuadraticTerms : Panel.Terms;
    }

    /// <summary>Takes the part of a panel that has this start and width, as shares of the panel, and this length.</summary>
    [MethodImpl(Jit.Inline)]
    public void Cut(Panel panel, int v, in Quadratic<T> force, T start, T width, T length)
    {
        Quadratic<T> tension = force.Shifted(start, width, -length);
        T flexibility = At(panel.Flexibility, 0, v) * length;
        if (FoundationTerms is > 0 and <= QuadraticTerms)
        {
            BatchArray[] given = panel.Foundation;
            T linear = FoundationTerms > 1 ? At(given, 1, v) : 0, square = FoundationTerms > 2 ? At(given, 2, v) : 0;
            Quadratic<T> soil = new Quadratic<T>(At(given, 0, v), linear, square).Shifted(start, width, length);
            (Foundation[0], Foundation[1], Foundation[2]) = (soil.Constant, soil.Linear, soil.Square);
        }

        (Tension0, Tension1, Tension2) = (tension.Constant, tension.Linear, tension.Square);
        (Flexibility[0], Length) = (flexibility, length);
        if (FlexibilityTerms > 1)
        {
            Shift(panel.Flexibility, v, ref Flexibility[0], start, width, length);
        }

        if (FoundationTerms > QuadraticTerms)
        {
            Shift(panel.Foundation, v, ref Foundation[0], start, width, length);
        }
    }

    /// <summary>The coefficients of size p(start + width t), by synthetic division in registers.</summary>
    [MethodImpl(Jit.Kernel)]
    private static void Shift(BatchArray[] p, int v, ref T result, T start, T width, T size)
    {
        T c11 = At(p, 11, v), c10 = At(p, 10, v), c9 = At(p, 9, v), c8 = At(p, 8, v), c7 = At(p, 7, v), c6 = At(p, 6, v);
        T c5 = At(p, 5, v), c4 = At(p, 4, v), c3 = At(p, 3, v), c2 = At(p, 2, v), c1 = At(p, 1, v), c0 = At(p, 0, v);
        bool moves = !T.All(T.Equal(start, 0));
        for (int k = 0; k < Panel.Terms; k++)
        {
            if (moves)
            {
                c10 = T.Fma(c11, start, c10);
                c9 = T.Fma(c10, start, c9);
                c8 = T.Fma(c9, start, c8);
                c7 = T.Fma(c8, start, c7);
                c6 = T.Fma(c7, start, c6);
                c5 = T.Fma(c6, start, c5);
                c4 = T.Fma(c5, start, c4);
                c3 = T.Fma(c4, start, c3);
                c2 = T.Fma(c3, start, c2);
                c1 = T.Fma(c2, start, c1);
                c0 = T.Fma(c1, start, c0);
            }

            Unsafe.Add(ref result, k) = c0 * size;
            size *= width;
            (c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, c10, c11) = (c1, c2, c3, c4, c5, c6, c7, c8, c9, c10, c11, 0);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T At(BatchArray[] p, int power, int v) => p[power].As<T>()[v];

    [InlineArray(Panel.Terms)]
    public struct Coefficients
    {
        private T constant;
    }
}
