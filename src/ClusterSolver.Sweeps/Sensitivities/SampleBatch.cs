using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Sampling;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// Consecutive samples of one replicate. Every study of a grid draws the same ones, so trends along an axis are smooth.
/// </summary>
internal sealed class SampleBatch(Estimator estimator, ulong seed)
{
    private readonly SobolSequence[]?[] sequences = new SobolSequence[estimator.Replicates][];
    private readonly BatchArray[] drawn = BatchArray.Many(estimator.Coordinates);

    /// <summary>Each coordinate in the unit cube.</summary>
    public BatchArray[] Shares { get; } = BatchArray.Many(estimator.Coordinates);

    public int Count { get; private set; }

    public void Draw(int replicate, long first, int count)
    {
        SobolSequence[] coordinates = sequences[replicate] ??= Scrambled(replicate);
        Count = count;
        for (int i = 0; i < drawn.Length; i++)
        {
            coordinates[i].Read(first, Shares[i].Values[..count]);
        }

        estimator.Arrange(Shares, count);
        for (int i = 0; i < drawn.Length; i++)
        {
            Shares[i].Values.CopyTo(drawn[i].Values);
            estimator.Distributions[i % estimator.Distributions.Length].Draw(drawn[i].Values[..count]);
        }
    }

    /// <summary>A parameter's values at one of the points of each sample.</summary>
    public Span<double> Values(int point, int parameter) => drawn[estimator.Coordinate(point, parameter)].Values[..Count];

    private SobolSequence[] Scrambled(int replicate) =>
        [.. Enumerable.Range(0, drawn.Length).Select(i => new SobolSequence(i, UnitSequence.Key(seed, replicate, i)))];
}
