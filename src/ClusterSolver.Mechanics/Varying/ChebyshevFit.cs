using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics.Lanes;

namespace ClusterSolver.Mechanics.Varying;

/// <summary>The polynomial through samples at the Chebyshev points of a panel, for each member of a batch.</summary>
internal sealed class ChebyshevFit
{
    private const int Terms = Panel.Terms;
    private static readonly double[] Transform = MakeTransform(), Powers = MakePowers();

    /// <summary>Where to sample, from 0 to 1.</summary>
    public static IReadOnlyList<double> Nodes { get; } = [.. Enumerable.Range(0, Terms).Select(i => (1 + Cosine(1, i)) / 2)];

    public Column[] Samples { get; } = Column.Many(Terms);

    /// <summary>Coefficients of the powers of t, constant first.</summary>
    public Column[] Coefficients { get; } = Column.Many(Terms);

    public Column Mean { get; } = new();

    /// <summary>The size of the last two Chebyshev coefficients, which exceeds the error of a smooth function's fit.</summary>
    public Column Tail { get; } = new();

    public Column Least { get; } = new();

    public Column Greatest { get; } = new();

    [MethodImpl(Jit.Kernel)]
    public void Fit<T>(int v)
        where T : unmanaged, ILanes<T>
    {
        Span<T> samples = stackalloc T[Terms], series = stackalloc T[Terms];
        T first = Samples[0].As<T>()[v], least = first, greatest = first;
        for (int i = 0; i < Terms; i++)
        {
            // Fitting the differences keeps a constant exactly constant.
            T sample = Samples[i].As<T>()[v];
            (least, greatest, samples[i]) = (T.Min(least, sample), T.Max(greatest, sample), sample - first);
        }

        for (int k = 0; k < Terms; k++)
        {
            series[k] = Dot(samples, Transform.AsSpan(k * Terms, Terms));
        }

        series[0] += first;
        for (int k = 0; k < Terms; k++)
        {
            Coefficients[k].As<T>()[v] = Dot(series[k..], Powers.AsSpan((k * Terms) + k, Terms - k));
        }

        (Least.As<T>()[v], Greatest.As<T>()[v], Mean.As<T>()[v]) = (least, greatest, series[0]);
        Tail.As<T>()[v] = T.Abs(series[^1]) + T.Abs(series[^2]);
    }

    [MethodImpl(Jit.Inline)]
    private static T Dot<T>(Span<T> values, ReadOnlySpan<double> weights)
        where T : unmanaged, ILanes<T>
    {
        T sum = 0;
        for (int i = weights.Length - 1; i >= 0; i--)
        {
            sum = T.Fma(values[i], weights[i], sum);
        }

        return sum;
    }

    private static double Cosine(int order, int node) =>
        Elementary.SinCos<Scalar>(order * ((2 * node) + 1) % (4 * Terms) * Math.PI / (2 * Terms)).Cos.Value;

    private static double[] MakeTransform() =>
        [.. from k in Enumerable.Range(0, Terms) from i in Enumerable.Range(0, Terms) select Cosine(k, i) * (k == 0 ? 1 : 2) / Terms];

    /// <summary>Entry [power, order] is the coefficient of that power of t in the Chebyshev polynomial of 2t - 1.</summary>
    private static double[] MakePowers()
    {
        double[] table = new double[Terms * Terms];
        (table[0], table[1], table[Terms + 1]) = (1, -1, 2);
        for (int order = 2; order < Terms; order++)
        {
            for (int power = 0; power <= order; power++)
            {
                int at = (power * Terms) + order;
                table[at] = (power > 0 ? 4 * table[at - Terms - 1] : 0) - (2 * table[at - 1]) - table[at - 2];
            }
        }

        return table;
    }
}
