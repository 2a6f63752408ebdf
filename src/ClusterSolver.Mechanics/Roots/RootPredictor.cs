using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Roots;

/// <summary>
/// Extrapolates one batch's roots to the next by Newton's backward differences. It works on their reciprocals, which are
/// smoother, since flexibilities add.
/// </summary>
internal static class RootPredictor
{
    private const int Nodes = 8, Spacing = BatchArray.Length / Nodes;

    /// <summary>The last difference, as a share of the value, from which a prediction is no better than a fresh start.</summary>
    private const double Rough = 2e-7;

    /// <summary>Each point's distance from the last point of the batch before, in spacings.</summary>
    private static readonly BatchArray Distances = MeasureDistances();

    /// <summary>It is false if the roots before do not lie on a smooth curve.</summary>
    [MethodImpl(Jit.Kernel)]
    public static bool TryPredict<T>(BatchArray before, BatchArray predicted, int vectors)
        where T : unmanaged, ILanes<T>
    {
        double a = 1 / before[(8 * Spacing) - 1], b = 1 / before[(7 * Spacing) - 1], c = 1 / before[(6 * Spacing) - 1];
        double d = 1 / before[(5 * Spacing) - 1], e = 1 / before[(4 * Spacing) - 1], f = 1 / before[(3 * Spacing) - 1];
        double g = 1 / before[(2 * Spacing) - 1], h = 1 / before[Spacing - 1];
        (b, c, d, e, f, g, h) = (a - b, b - c, c - d, d - e, e - f, f - g, g - h);
        (c, d, e, f, g, h) = (b - c, c - d, d - e, e - f, f - g, g - h);
        (d, e, f, g, h) = (c - d, d - e, e - f, f - g, g - h);
        (e, f, g, h) = (d - e, e - f, f - g, g - h);
        (f, g, h) = (e - f, f - g, g - h);
        (g, h) = (f - g, g - h);
        h = g - h;
        if (!(Math.Abs(h) < a * Rough))
        {
            return false;
        }

        // Multiplying out t (t + 1) (t + 2) and so on gives the coefficients of the powers of t.
        (c, d, e, f, g, h) = (c * 0.5, d * (1.0 / 6), e * (1.0 / 24), f * (1.0 / 120), g * (1.0 / 720), h * (1.0 / 5040));
        T c0 = a, c1 = b + c + (2 * d) + (6 * e) + (24 * f) + (120 * g) + (720 * h);
        T c2 = c + (3 * d) + (11 * e) + (50 * f) + (274 * g) + (1764 * h), c3 = d + (6 * e) + (35 * f) + (225 * g) + (1624 * h);
        T c4 = e + (10 * f) + (85 * g) + (735 * h), c5 = f + (15 * g) + (175 * h), c6 = g + (21 * h), c7 = h;
        Span<T> distance = Distances.As<T>(), root = predicted.As<T>()[..vectors];
        for (int v = 0; v < root.Length; v++)
        {
            T t = distance[v], high = T.Fma(t, T.Fma(t, T.Fma(t, c7, c6), c5), c4);
            root[v] = 1 / T.Fma(t, T.Fma(t, T.Fma(t, T.Fma(t, high, c3), c2), c1), c0);
        }

        return true;
    }

    private static BatchArray MeasureDistances()
    {
        var distances = new BatchArray();
        for (int point = 0; point < BatchArray.Length; point++)
        {
            distances[point] = (point + 1.0) / Spacing;
        }

        return distances;
    }
}
