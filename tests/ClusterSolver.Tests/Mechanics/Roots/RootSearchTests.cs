using ClusterSolver.Mechanics.Roots;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Tests.Mechanics.Roots;

public sealed class RootSearchTests
{
    private static readonly double[] Known = [2, 2.001, 7, 7, 40];

    [Theory]
    [InlineData(0.01)]
    [InlineData(5)]
    [InlineData(1000)]
    public void ACountAndAResidualFindCloseAndDoubleRootsFromAnyGuess(double guess)
    {
        var trial = new Trial();
        BatchArray found = new(), faults = new();
        for (int point = 0; point < Known.Length; point++)
        {
            trial.TargetMode[point] = point + 1;
        }

        new RootSearch<Scalar>(new Polynomial(), trial, null).Run(
            new(new(), BatchArray.Of(1), new()), BatchArray.Of(guess), found, faults, Known.Length,
            TestContext.Current.CancellationToken);
        Assert.All(Known.Index(), root => Near.Equal(root.Item, found[root.Index], 1e-10));
        Assert.False(faults.Values.ContainsAnyExcept(0));
    }

    private sealed class Polynomial : IRootCounter
    {
        public BatchArray Roots { get; } = new();

        public BatchArray Residual { get; } = new();

        public BatchArray Exponent { get; } = new();

        public bool Rescales => false;

        public void Evaluate(Trial trial)
        {
            foreach (int point in trial.Active)
            {
                double load = trial.Factor[point];
                Roots[point] = Known.Count(root => root < load);
                Residual[point] = Known.Aggregate(1.0, (product, root) => product * (1 - (load / root)));
            }
        }
    }
}
