using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>How a panel is cut into steps over which a power series converges quickly and cancels little.</summary>
internal static class SeriesSteps
{
    /// <summary>The most steps for one pass along a member.</summary>
    public const int Most = 50_000;

    public const int MostTerms = 96;

    /// <summary>Radians of the fastest wave in one step. At 2π a clamped step could buckle by itself.</summary>
    public const double Phase = 3;

    /// <summary>A bound on the wave number, from bounds on the axial force, 1 / EI and the foundation.</summary>
    [MethodImpl(Jit.Inline)]
    public static T WaveNumber<T>(T force, T flexibility, T foundation)
        where T : unmanaged, ILanes<T> => T.Any(foundation > 0)
            ? T.Fma(T.Sqrt(T.Sqrt(foundation * flexibility)), 1.5, T.Sqrt(force * flexibility)) : T.Sqrt(force * flexibility);

    /// <summary>Turns the coefficients of p(t) into those of size p(start + width t).</summary>
    [MethodImpl(Jit.Inline)]
    public static void Shift<T>(Span<T> coefficients, T start, T width, T size)
        where T : unmanaged, ILanes<T>
    {
        for (int done = 0; done < coefficients.Length - 1 && !T.All(T.Equal(start, 0)); done++)
        {
            for (int k = coefficients.Length - 2; k >= done; k--)
            {
                coefficients[k] = T.Fma(coefficients[k + 1], start, coefficients[k]);
            }
        }

        for (int k = 0; k < coefficients.Length; k++, size *= width)
        {
            coefficients[k] *= size;
        }
    }
}
