using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using ClusterSolver.Numerics;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sampling;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>The distribution of each output. Its sums are its moments, a count of bins, then the bins of its histogram.</summary>
internal sealed class MonteCarloEstimator(Distribution[] distributions, int outputs, long samples, bool hasCondition)
    : Estimator(distributions)
{
    private const int BinsInPiece = 12288, MostBins = 8192, FewestBins = 256, Bars = 40;

    private static readonly (string Name, double Share)[] Quantiles =
        [("p01", 0.01), ("p05", 0.05), ("p50", 0.5), ("p95", 0.95), ("p99", 0.99)];

    private readonly int bins = Math.Clamp(BinsInPiece / outputs, FewestBins, MostBins);
    private readonly ConcurrentQueue<Histogram> idle = [];

    public override int Coordinates => Distributions.Length;

    public override int Points => 1;

    public override int Length => Moments.Length + 1 + (3 * (int)Math.Min(bins, (samples / Scramblings) + 1));

    public override int RowsPerOutput => 1;

    public override IEnumerable<ResultColumn> Results => StudyPlan.NumberColumns(
        ["mean", "sd", .. Quantiles.Select(q => q.Name), .. hasCondition ? ["probability", "probability_ci"] : (string[])[]]);

    public override IEnumerable<ResultColumn> Details =>
    [
        .. StudyPlan.NumberColumns(
            ["mean_ci", .. Quantiles.Select(q => $"{q.Name}_ci"), "min", "max", "histogram_from", "histogram_to"]),
        StudyPlan.TextColumn("histogram"),
    ];

    public override int Coordinate(int point, int parameter) => parameter;

    public override IAccumulator CreateAccumulator() => new Accumulator(new(bins));

    public override void Merge(Span<double> sums, Span<double> later)
    {
        if (Moments.At(sums).Count == 0)
        {
            later.CopyTo(sums);
            return;
        }

        Histogram histogram = idle.TryDequeue(out Histogram? free) ? free : new(bins);
        histogram.Add(Filled(sums));
        histogram.Add(Filled(later));
        Store(histogram, sums);
        idle.Enqueue(histogram);
        Moments.At(sums) = Moments.At(sums).With(Moments.At(later));
    }

    public override IEnumerable<object[]> Rows(double[][] replicates, long[] hits, NoiseLevel rounding)
    {
        Moments all = replicates.Aggregate(default(Moments), (pooled, sums) => pooled.With(Moments.At(sums)));
        BinnedValues values = Pooled(replicates);
        BinnedValues[] each = [.. replicates.Select(sums => new BinnedValues(Filled(sums)))];
        bool constant = all.IsConstant(rounding);
        double[] quantiles = [.. Quantiles.Select(q => values.Quantile(q.Share))];
        object[] probability = hasCondition
            ? [hits.Sum() / all.Count, ShareWidth(hits.Select(hit => hit * Scramblings / all.Count))] : [];
        yield return
        [
            all.Mean, Deviation(all, constant), .. quantiles, .. probability,
            constant ? 0 : HalfWidth(replicates.Select(sums => Moments.At(sums).Origin - all.Origin + Moments.At(sums).Offset)),
            .. Quantiles.Zip(quantiles, (q, value) => constant ? 0 : Bound(q.Share, value)),
            all.Min, all.Max, .. Chart(values, all),
        ];

        // Counts are whole, so the scramblings can all agree on a wrong one. Three samples bound that, as they do an
        // event never seen.
        double ShareWidth(IEnumerable<double> shares) => Math.Max(HalfWidth(shares) + (1 / all.Count), 3 / all.Count);

        // Woodruff (1952): the interval of the share below a quantile, read back through the distribution.
        double Bound(double share, double value)
        {
            double width = ShareWidth(each.Select(replicate => replicate.ShareUpTo(value)));
            (double low, double high) = values.Enclose(share - width, share + width);
            return Math.Max(value - low, high - value);
        }
    }

    private static Span<Bin> Room(Span<double> sums) => MemoryMarshal.Cast<double, Bin>(sums[(Moments.Length + 1)..]);

    private static Span<Bin> Filled(Span<double> sums) => Room(sums)[..(int)sums[Moments.Length]];

    private static void Store(Histogram histogram, Span<double> sums) => sums[Moments.Length] = histogram.Drain(Room(sums));

    /// <summary>
    /// The share of the values in each of some equal bars. A long, thin tail is left off, since it would flatten the rest.
    /// </summary>
    private static object[] Chart(BinnedValues values, Moments all)
    {
        (double low, double high) = (values.Quantile(0.005), values.Quantile(0.995));
        (double from, double to) = (Math.Max(all.Min, low - ((high - low) / 4)), Math.Min(all.Max, high + ((high - low) / 4)));
        double[] shares =
        [
            values.ShareUpTo(Math.BitDecrement(from)),
            .. Enumerable.Range(1, Bars).Select(bar => values.ShareUpTo(bar == Bars ? to : from + ((to - from) * bar / Bars))),
        ];
        return [from, to, string.Join(' ', shares.Zip(shares.Skip(1), (left, right) => Numbers.Rounded(right - left, 4)))];
    }

    private BinnedValues Pooled(double[][] replicates)
    {
        Histogram histogram = idle.TryDequeue(out Histogram? free) ? free : new(bins);
        foreach (double[] sums in replicates)
        {
            histogram.Add(Filled(sums));
        }

        var ordered = new Bin[Math.Min(bins, samples + Scramblings)];
        int count = histogram.Drain(ordered);
        idle.Enqueue(histogram);
        return new(ordered.AsSpan(0, count));
    }

    private sealed class Accumulator(Histogram histogram) : IAccumulator
    {
        public void Add(Span<double> sums, BatchArray[] values, SampleBatch batch)
        {
            Moments.At(sums) = Moments.At(sums).With(values[0].Values[..batch.Count]);
            histogram.Add(values[0].Values[..batch.Count]);
        }

        public void Finish(Span<double> sums) => Store(histogram, sums);
    }
}
