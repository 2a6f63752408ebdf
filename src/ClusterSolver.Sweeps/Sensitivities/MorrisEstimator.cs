using System.Runtime.CompilerServices;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sampling;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// The elementary effects of Morris (1991), in the radial design of Campolongo, Saltelli and Cariboni (2011). A sample is a base
/// point and one step of each parameter from it. An effect is the change in the output over the step in the parameter's quantile.
/// </summary>
internal sealed class MorrisEstimator(Distribution[] distributions) : Estimator(distributions), IAccumulator
{
    public override int Replicates => 1;

    public override int Points => 1 + Parameters;

    /// <summary>The moments of the output and of each parameter's effects, then the sum of the size of each one's.</summary>
    public override int Length => SizeSums + Parameters;

    public override int RowsPerOutput => Parameters;

    public override IEnumerable<ResultColumn> Results =>
        [StudyPlan.TextColumn("parameter"), .. StudyPlan.NumberColumns("mu", "mu_star", "sigma")];

    private int Parameters => Distributions.Length;

    private int SizeSums => Moments.Length * Points;

    public override int Coordinate(int point, int parameter) => point == 1 + parameter ? Parameters + parameter : parameter;

    /// <summary>
    /// Steps are from a quarter to three quarters of the range: one fixed step would be blind to a wave of that period.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    public override void Arrange(BatchArray[] shares, int count)
    {
        for (int i = 0; i < Parameters; i++)
        {
            Span<double> from = shares[i].Values, to = shares[Parameters + i].Values[..count];
            for (int sample = 0; sample < to.Length; sample++)
            {
                double moved = from[sample] + 0.25 + (to[sample] / 2);
                to[sample] = moved - Math.Floor(moved);
            }
        }
    }

    public override IAccumulator CreateAccumulator() => this;

    [MethodImpl(Jit.Kernel)]
    public void Add(Span<double> sums, BatchArray[] values, SampleBatch batch)
    {
        Span<double> start = values[0].Values[..batch.Count];
        Moments.At(sums) = Moments.At(sums).With(start);
        for (int i = 0; i < Parameters; i++)
        {
            Span<double> effects = values[1 + i].Values[..batch.Count];
            Span<double> from = batch.Shares[i].Values, to = batch.Shares[Parameters + i].Values;
            Moments.At(sums) = Moments.At(sums).With(effects);
            double sizes = 0;
            for (int sample = 0; sample < effects.Length; sample++)
            {
                sizes += Math.Abs(effects[sample] = (effects[sample] - start[sample]) / (to[sample] - from[sample]));
            }

            Moments.At(sums, 1 + i) = Moments.At(sums, 1 + i).With(effects);
            sums[SizeSums + i] += sizes;
        }
    }

    public override void Merge(Span<double> sums, Span<double> later)
    {
        for (int point = 0; point < Points; point++)
        {
            Moments.At(sums, point) = Moments.At(sums, point).With(Moments.At(later, point));
        }

        for (int place = SizeSums; place < Length; place++)
        {
            sums[place] += later[place];
        }
    }

    public override IEnumerable<object[]> Rows(double[][] replicates, long[] hits, NoiseLevel rounding)
    {
        double[] sums = replicates[0];
        Moments output = Moments.At(sums);
        double deviation = Deviation(output, output.IsConstant(rounding)), noise = 4 * rounding.Widest * Math.Abs(output.Mean);
        for (int i = 0; i < Parameters; i++)
        {
            Moments effects = Moments.At(sums, 1 + i);
            object[] results = Math.Max(-effects.Min, effects.Max) <= noise ? [0.0, 0.0, 0.0]
                : [effects.Mean, sums[SizeSums + i] / effects.Count, Math.Sqrt(effects.Variance)];
            yield return [Distributions[i].Parameter.Name, .. results, output.Mean, deviation];
        }
    }
}
