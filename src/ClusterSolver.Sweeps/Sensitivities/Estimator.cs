using ClusterSolver.Models;
using ClusterSolver.Numerics;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sampling;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// A method that samples: which points each sample needs, what is summed of one output, and the rows that the sums give.
/// Sums start as zeros, and begin with the output's <see cref="Moments"/>. Threads share it.
/// </summary>
internal abstract class Estimator(Distribution[] distributions)
{
    /// <summary>
    /// The points of one scrambled sequence are not independent, so intervals come from the spread among so many scramblings.
    /// </summary>
    protected const int Scramblings = 16;

    /// <summary>The 97.5% point of Student's t with one degree of freedom fewer.</summary>
    private const double Student = 2.131449545559775;

    public Distribution[] Distributions => distributions;

    public virtual int Replicates => Scramblings;

    /// <summary>The coordinates of the unit cube in one sample.</summary>
    public virtual int Coordinates => 2 * distributions.Length;

    /// <summary>The points of the model in one sample.</summary>
    public abstract int Points { get; }

    /// <summary>The doubles in one output's sums.</summary>
    public abstract int Length { get; }

    public abstract int RowsPerOutput { get; }

    /// <summary>The columns after the output's name.</summary>
    public abstract IEnumerable<ResultColumn> Results { get; }

    public virtual IEnumerable<ResultColumn> Details => StudyPlan.NumberColumns("mean", "sd");

    /// <summary>The coordinate from which one of a sample's points takes a parameter.</summary>
    public abstract int Coordinate(int point, int parameter);

    /// <summary>Changes a batch's shares before they are drawn from the distributions.</summary>
    public virtual void Arrange(BatchArray[] shares, int count)
    {
    }

    /// <summary>Makes the accumulator of one output for one thread.</summary>
    public abstract IAccumulator CreateAccumulator();

    /// <summary>Adds later sums to earlier ones.</summary>
    public abstract void Merge(Span<double> sums, Span<double> later);

    /// <summary>The cells of one output's results and details.</summary>
    /// <param name="replicates">The sums of each replicate.</param>
    /// <param name="hits">The samples in each that meet the study's condition.</param>
    /// <param name="rounding">The relative size of the rounding in the output.</param>
    public abstract IEnumerable<object[]> Rows(double[][] replicates, long[] hits, NoiseLevel rounding);

    /// <summary>The 95% half-width of the mean of one estimate from each scrambling.</summary>
    protected static double HalfWidth(IEnumerable<double> estimates) =>
        Student * Math.Sqrt(default(Moments).With([.. estimates]).Variance / Scramblings);

    /// <summary>Refuses values whose squares overflow or vanish, which would otherwise give NaN.</summary>
    protected static double Deviation(Moments moments, bool constant) => constant ? 0
        : double.IsNormal(moments.Variance * 1e6) && double.IsNormal(moments.Variance / 1e6) ? Math.Sqrt(moments.Variance)
        : throw new InputException($"{SampledPlan.Stopped}: an output runs from {Numbers.Rounded(moments.Min)} to "
            + $"{Numbers.Rounded(moments.Max)}, whose squares no double can hold. Scale it in the model.");

    protected double[] Pool(IEnumerable<double[]> replicates)
    {
        double[] pooled = new double[Length];
        foreach (double[] sums in replicates)
        {
            Merge(pooled, sums);
        }

        return pooled;
    }
}

internal interface IAccumulator
{
    /// <summary>Adds a batch of samples, given the output at each of their points. It may change those values.</summary>
    void Add(Span<double> sums, BatchArray[] values, SampleBatch batch);

    /// <summary>Ends a run of batches.</summary>
    void Finish(Span<double> sums)
    {
    }
}
