using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sampling;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// Sobol's indices, by the estimators of Saltelli and others (2010) for first order and of Jansen (1999) for totals. A sample's
/// points are A, B, then A with each parameter from B, and for second order B with each from A. Intervals are by the jackknife.
/// </summary>
internal sealed class SobolEstimator(Distribution[] distributions, bool secondOrder) : Estimator(distributions), IAccumulator
{
    // For each parameter, with D the change in A's output: the sums of D, of D times B's output about the origin, and of
    // D squared.
    private const int Change = 0, Product = 1, Square = 2, Each = 3;

    private readonly (int First, int Second)[] pairs = !secondOrder ? [] :
    [
        .. from i in Enumerable.Range(0, distributions.Length)
           from j in Enumerable.Range(i + 1, distributions.Length - i - 1)
           select (i, j),
    ];

    public override int Points => 2 + (secondOrder ? 2 * Parameters : Parameters);

    public override int Length => PairSums + pairs.Length;

    public override int RowsPerOutput => Parameters + pairs.Length;

    public override IEnumerable<ResultColumn> Results =>
        [StudyPlan.TextColumn("parameter"), .. StudyPlan.NumberColumns("first", "first_ci", "total", "total_ci")];

    private int Parameters => Distributions.Length;

    private int PairSums => Moments.Length + (Each * Parameters);

    public override int Coordinate(int point, int parameter)
    {
        bool fromB = point == 1 || point >= 2 + Parameters, swapped = point >= 2 && (point - 2) % Parameters == parameter;
        return fromB != swapped ? Parameters + parameter : parameter;
    }

    public override IAccumulator CreateAccumulator() => this;

    [MethodImpl(Jit.Kernel)]
    public void Add(Span<double> sums, BatchArray[] values, SampleBatch batch)
    {
        ref Moments moments = ref Moments.At(sums);
        moments = moments.With(values[0].Values[..batch.Count]).With(values[1].Values[..batch.Count]);
        int padded = (batch.Count + 3) & ~3;
        for (int point = 0; padded > batch.Count && point < values.Length; point++)
        {
            values[point].Values[batch.Count..padded].Fill(moments.Origin);
        }

        Span<Vector256<double>> a = Fours(values[0], padded), b = Fours(values[1], padded);
        var origin = Vector256.Create(moments.Origin);
        for (int i = 0; i < Parameters; i++)
        {
            Span<Vector256<double>> mixed = Fours(values[2 + i], padded);
            Vector256<double> changes = default, products = default, squares = default;
            for (int v = 0; v < mixed.Length; v++)
            {
                Vector256<double> change = mixed[v] - a[v];
                (changes, products, squares) =
                    (changes + change, products + (change * (b[v] - origin)), squares + (change * change));
            }

            Span<double> own = sums[(Moments.Length + (Each * i))..];
            own[Change] += Moments.Total(changes);
            own[Product] += Moments.Total(products);
            own[Square] += Moments.Total(squares);
        }

        for (int pair = 0; pair < pairs.Length; pair++)
        {
            (int i, int j) = pairs[pair];
            sums[PairSums + pair] += (Interaction(values, padded, i, j) + Interaction(values, padded, j, i)) / 2;
        }
    }

    public override void Merge(Span<double> sums, Span<double> later)
    {
        Moments.At(sums) = Moments.At(sums).With(Moments.At(later));
        for (int place = Moments.Length; place < Length; place++)
        {
            sums[place] += later[place];
        }

        for (int own = Moments.Length; own < PairSums; own += Each)
        {
            sums[own + Product] += (Moments.At(later).Origin - Moments.At(sums).Origin) * later[own + Change];
        }
    }

    public override IEnumerable<object[]> Rows(double[][] replicates, long[] hits, NoiseLevel rounding)
    {
        double[] all = Pool(replicates);
        double[][] allButOne = [.. replicates.Select(left => Pool(replicates.Where(sums => sums != left)))];
        Moments moments = Moments.At(all);
        bool constant = moments.IsConstant(rounding);
        object[] details = [moments.Mean, Deviation(moments, constant)];
        for (int i = 0; i < Parameters; i++)
        {
            int own = Moments.Length + (Each * i);
            yield return
            [
                Name(i), .. Index(sums => sums[own + Product] - (Moments.At(sums).Offset * sums[own + Change])),
                .. Index(sums => sums[own + Square] / 2), .. details,
            ];
        }

        foreach ((int pair, (int i, int j)) in pairs.Index())
        {
            yield return [$"{Name(i)}:{Name(j)}", .. Index(sums => sums[PairSums + pair]), double.NaN, double.NaN, .. details];
        }

        string Name(int parameter) => Distributions[parameter].Parameter.Name;

        object[] Index(Func<double[], double> sum)
        {
            // If one scrambling holds all the variation, the others say nothing of it.
            return constant ? [0.0, 0.0]
                : [Share(all), allButOne.Any(sums => Moments.At(sums).IsConstant(rounding)) ? double.PositiveInfinity
                    : (Scramblings - 1) * HalfWidth(allButOne.Select(Share))];

            double Share(double[] sums) => sum(sums) / (Moments.At(sums).Count / 2) / Moments.At(sums).Variance;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static Span<Vector256<double>> Fours(BatchArray column, int count) =>
        MemoryMarshal.Cast<double, Vector256<double>>(column.Values[..count]);

    /// <summary>
    /// The change in A's output from one parameter, times that in B's from the other, has the pair's own variance as its mean.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private double Interaction(BatchArray[] values, int count, int i, int j)
    {
        Span<Vector256<double>> a = Fours(values[0], count), mixedA = Fours(values[2 + i], count);
        Span<Vector256<double>> b = Fours(values[1], count), mixedB = Fours(values[2 + Parameters + j], count);
        Vector256<double> sum = default;
        for (int v = 0; v < a.Length; v++)
        {
            sum += (mixedA[v] - a[v]) * (mixedB[v] - b[v]);
        }

        return Moments.Total(sum);
    }
}
