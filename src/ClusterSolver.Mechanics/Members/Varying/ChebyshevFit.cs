using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Mechanics.Members.Varying;

/// <summary>The polynomial through samples at the Chebyshev points of a panel, for each member of a batch.</summary>
internal sealed class ChebyshevFit
{
    private const int Terms = Panel.Terms, Half = Terms / 2, WidestVector = 8;
    private static readonly double[] Transform = MakeTransform(), Powers = MakePowers();

    private readonly AlignedArray<double> scratch = new(2 * Terms * WidestVector);

    /// <summary>Where to sample, from 0 to 1.</summary>
    public static IReadOnlyList<double> Nodes { get; } = [.. Enumerable.Range(0, Terms).Select(i => (1 + Cosine(1, i)) / 2)];

    public BatchArray[] Samples { get; } = BatchArray.Many(Terms);

    /// <summary>Coefficients of the powers of t, constant first.</summary>
    public BatchArray[] Coefficients { get; } = BatchArray.Many(Terms);

    public BatchArray Degree { get; } = new();

    public BatchArray Mean { get; } = new();

    /// <summary>The size of the last two Chebyshev coefficients, which exceeds the error of a smooth function's fit.</summary>
    public BatchArray Tail { get; } = new();

    public BatchArray Least { get; } = new();

    public BatchArray Greatest { get; } = new();

    [MethodImpl(Jit.Kernel)]
    public void Fit<T>(int v)
        where T : unmanaged, ILanes<T>
    {
        // The nodes lie in mirrored pairs, whose sums give the even orders and whose differences the odd.
        Span<T> pairs = MemoryMarshal.Cast<double, T>(scratch.Span)[..Terms];
        Span<T> series = MemoryMarshal.Cast<double, T>(scratch.Span)[Terms..];
        T first = Samples[0].As<T>()[v], least = first, greatest = first;
        for (int i = 0; i < Half; i++)
        {
            // Fitting the differences keeps a constant exactly constant.
            T a = Samples[i].As<T>()[v], b = Samples[Terms - 1 - i].As<T>()[v];
            (least, greatest) = (T.Min(least, T.Min(a, b)), T.Max(greatest, T.Max(a, b)));
            (pairs[i], pairs[Half + i]) = (a - first + (b - first), a - b);
        }

        ReadOnlySpan<double> transform = Transform;
        for (int k = 0; k < Terms; k++)
        {
            series[k] = Dot(pairs.Slice(k % 2 * Half, Half), transform.Slice(k * Terms, Half));
        }

        series[0] += first;
        (Least.As<T>()[v], Greatest.As<T>()[v], Mean.As<T>()[v]) = (least, greatest, series[0]);
        Tail.As<T>()[v] = T.Abs(series[Terms - 1]) + T.Abs(series[Terms - 2]);
    }

    /// <summary>Converts the last fit to powers of t, without the highest orders if they are no larger than the noise.</summary>
    [MethodImpl(Jit.Kernel)]
    public void Expand<T>(int v, T noise)
        where T : unmanaged, ILanes<T>
    {
        Span<T> series = MemoryMarshal.Cast<double, T>(scratch.Span).Slice(Terms, Terms);
        T kept = 0, degree = Terms - 1;
        for (int k = Terms - 1; k > 0 && !T.All(kept |= T.Abs(series[k]) > noise); k--)
        {
            series[k] &= kept;
            degree -= ~kept & 1;
        }

        Degree.As<T>()[v] = degree;
        ReadOnlySpan<double> powers = Powers;
        for (int k = 0; k < Terms; k++)
        {
            T high = Dot(series[Half..], powers.Slice((k * Terms) + Half, Half));
            Coefficients[k].As<T>()[v] = k < Half ? Dot(series, powers.Slice(k * Terms, Half)) + high : high;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static T Dot<T>(Span<T> six, ReadOnlySpan<double> weights)
        where T : unmanaged, ILanes<T> =>
        T.Fma(six[0], weights[0], T.Fma(six[1], weights[1], six[2] * weights[2]))
            + T.Fma(six[3], weights[3], T.Fma(six[4], weights[4], six[5] * weights[5]));

    private static double Cosine(int order, int node) =>
        Elementary.SinCos<Scalar>(order * ((2 * node) + 1) % (4 * Terms) * Math.PI / (2 * Terms)).Cos.Value;

    private static double[] MakeTransform() =>
        [.. from k in Enumerable.Range(0, Terms) from i in Enumerable.Range(0, Terms)
            select Cosine(k, i) * (k == 0 ? 1 : 2) / Terms];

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
