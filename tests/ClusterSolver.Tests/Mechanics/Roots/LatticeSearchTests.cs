using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Tests.Mechanics.Buckling;

namespace ClusterSolver.Tests.Mechanics.Roots;

/// <summary>Points in order are predicted from their neighbours and shuffled ones are not, which must change no bit.</summary>
public sealed class LatticeSearchTests
{
    private const double Rigid = double.PositiveInfinity, Euler = Math.PI * Math.PI;
    private const int Row = 3 * BatchArray.Length;

    private static readonly Model Column = Model.Parse(
        """
        parameters: {beta: 1, alpha: 0.5, k: 0, r0: 0, k1: 1, r1: 0, load: 1}
        member:
          segments: [{length: alpha, EI: 1}, {length: 1 - alpha, EI: 1 / beta}]
          supports:
            - {at: 0, type: pinned, rotational: r0}
            - {at: alpha, lateral: k}
            - {at: 1, lateral: k1, rotational: r1}
          axial: [{at: 1, force: load}]
        outputs: {first: load_factor}
        """);

    [Fact]
    public void FineRowsOfRandomColumnsGiveTheSameBitsInAnyOrder()
    {
        var random = new Random(1);
        List<double[]> points = [];
        for (int row = 0; row < 60; row++)
        {
            double[] start = [Spread(3), random.NextDouble() * 0.6, Spring(), Spring(), Spring(), Spring(), Spread(6)];
            double step = 1e-5 * Spread(2);
            points.AddRange(
                Enumerable.Range(0, Row + row).Select(i => (double[])[start[0], start[1] + (i * step * 0.8), .. start[2..]]));
        }

        Assert.DoesNotContain(SolveInAnyOrder([.. points]), result => (PointStatus)result[1] == PointStatus.NotConverged);

        double Spread(double decades) => Math.Pow(10, decades * ((2 * random.NextDouble()) - 1));
        double Spring() => random.Next(5) switch { 0 => 0, 1 => Rigid, 2 => 1e-10 * Spread(10), _ => 30 * Spread(2) };
    }

    /// <summary>Rounding decides which of two cells holds these roots.</summary>
    [Theory]
    [InlineData(0, Rigid, 0, 1)]
    [InlineData(Rigid, 0, 0, 0.25)]
    [InlineData(Rigid, Rigid, Rigid, 4)]
    public void RootsOnTheLatticeAreExact(double r0, double k1, double r1, double ratio)
    {
        foreach (double alpha in (double[])[0, 0.3, 1])
        {
            double[] roots = [.. Enumerable.Range(-Row, 2 * Row).Select(i => 2 + (i / 65536.0))];
            double[][] results =
                SolveInAnyOrder([.. roots.Select(root => new[] { 1, alpha, 0, r0, k1, r1, ratio * Euler / root })]);
            Assert.All(roots.Zip(results), pair => Near.Equal(pair.First, pair.Second[0], 4e-15));
        }
    }

    /// <summary>Past a stiffness of 16 π², a brace at the middle makes the antisymmetric mode the first (Timoshenko).</summary>
    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-5)]
    [InlineData(1e-9)]
    public void APredictionDoesNotFollowAModePastACrossing(double step)
    {
        double[][] points =
            [.. Enumerable.Range(-Row, 2 * Row).Select(i => new[] { 1, 0.5, 16 * Euler * (1 + (i * step / 8)), 0, Rigid, 0, 1 })];
        double[][] results = SolveInAnyOrder(points);
        Assert.All(results[..Row], result => Assert.True(result[0] < 4 * Euler));
        Assert.All(results[Row..], result => Near.Equal(4 * Euler, result[0], 1e-11));
    }

    /// <summary>The condition is k₂ tan k₁a + k₁ tan k₂b = 0, here multiplied through by the cosines.</summary>
    [Fact]
    public void ASteppedColumnMeetsItsClosedFormToRounding()
    {
        var random = new Random(2);
        double[][] points =
            [.. Enumerable.Range(0, 2000)
                .Select(_ => new[] { 1 + (49 * random.NextDouble()), random.NextDouble(), 0, 0, Rigid, 0, 1 })];
        foreach ((double[] point, double[] result) in points.Zip(SolveInAnyOrder(points)))
        {
            Assert.True(Condition(point, result[0] * (1 - 1e-14)) > 0 && Condition(point, result[0] * (1 + 1e-14)) < 0);
        }

        static double Condition(double[] point, double load)
        {
            double k1 = Math.Sqrt(load), k2 = Math.Sqrt(load * point[0]), lower = k1 * point[1], upper = k2 * (1 - point[1]);
            return (k2 * Math.Sin(lower) * Math.Cos(upper)) + (k1 * Math.Cos(lower) * Math.Sin(upper));
        }
    }

    private static double[][] SolveInAnyOrder(double[][] points)
    {
        double[][] results = Batch.Solve(Column, points);
        Batch.AssertSameBits(Column, points, results, new Random(3));
        return results;
    }
}
