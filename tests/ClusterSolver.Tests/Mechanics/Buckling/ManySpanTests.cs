using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Probe;
using MathNet.Numerics.RootFinding;

namespace ClusterSolver.Tests.Mechanics.Buckling;

/// <summary>Members on so many supports that their lowest roots crowd together.</summary>
[Trait("Speed", "Slow")]
public sealed class ManySpanTests
{
    private const double Rigid = double.PositiveInfinity;

    // Spans of about 1. The supports stray from their places by up to "stray", and the load grows by "growth" towards the base.
    private static readonly Model Row = Model.Parse("""
        parameters: {spans: 10, k: 1, r: 0, k_end: 1, r_end: 0, stray: 0, growth: 0, mode: 1}
        member:
          segments: [{length: spans, EI: 1}]
          supports:
            - {count: 2, at: (i - 1) * spans, lateral: k_end, rotational: r_end}
            - {count: spans - 1, at: i + stray * sin(i^2), lateral: k, rotational: r}
          axial:
            - {at: spans, force: 1}
            - {count: spans - 1, at: i + stray * sin(i^2), force: growth / spans}
        outputs: {p: mode_factor(mode)}
        """);

    [Theory]
    [InlineData(7, 400)]
    [InlineData(10, 400)]
    [InlineData(100, 400)]
    [InlineData(1000, 400)]
    [InlineData(9000, 60)]
    public void EqualBracesMeetTheirClosedForm(int spans, int count)
    {
        var random = new Random(spans);
        double[] stiffnesses =
        [
            4 * Math.PI * Math.PI,
            .. Enumerable.Range(0, count).Select(i => Math.Pow(10, 2.5 - (random.NextDouble() * (i % 2 == 0 ? 2 : 9)))),
        ];
        double[][] results =
            Batch.Solve(Model.Load("braced"), [.. stiffnesses.Select(k => new[] { k * Math.Pow(spans, 3), spans - 1 })]);
        foreach ((double k, double[] result) in stiffnesses.Zip(results))
        {
            double[] loads =
                [.. Enumerable.Range(1, spans).Select(waves => Math.Pow(spans * WaveNumber(k, waves, spans), 2)).Order()];
            Near.Equal(loads[0], result[0], 2e-11, what: $"Mode 1 at k={k:R}");
            Near.Equal(loads[1], result[3], 2e-11, what: $"Mode 2 at k={k:R}");
        }
    }

    /// <summary>
    /// Like spans repeat their rounding errors. The loads come from bisecting the count of negative pivots of the exact stiffness
    /// matrix in 113-bit arithmetic.
    /// </summary>
    [Theory]
    [InlineData(2000, 18.364437864467469, 4.6959672565055177, Rigid, Rigid, 1, 11.958308011669745)]
    [InlineData(2000, 21.646821104681109, 6.4662729598457824, Rigid, Rigid, 1, 13.369053616163256)]
    [InlineData(2000, 20.040809527321148, 10.283396309914508, 0.02651985708996735, 23.769366925963286, 3, 13.631978513251637)]
    [InlineData(4900, 0.028767105546558838, 0.34207598038632608, 1.002566428731114, Rigid, 1, 0.67170190666275165)]
    [InlineData(4900, 36.594915611916484, 4.593455809251072, 0.038919248146809977, Rigid, 3, 15.597892667288972)]
    public void RoundingDoesNotPileUp(int spans, double k, double r, double kEnd, double rEnd, int mode, double load) =>
        Near.Equal(load, Batch.Solve(Row, [[spans, k, r, kEnd, rEnd, 0, 0, mode]])[0][0], 2e-11);

    /// <summary>Each end span buckles alone, and the two roots agree in every digit.</summary>
    [Fact]
    public void LikeEndsFarApartGiveADoubleRoot()
    {
        double propped = Math.Pow(Bisection.FindRoot(u => Math.Sin(u) - (u * Math.Cos(u)), 4, 5, 1e-15, 200), 2);
        double[][] results =
            Batch.Solve(Row, [.. Enumerable.Range(1, 3).Select(mode => new[] { 300, Rigid, Rigid, Rigid, 0, 0, 0, mode })]);
        Assert.All(results.Zip([propped, propped, 4 * Math.PI * Math.PI]), pair => Near.Equal(pair.Second, pair.First[0], 1e-12));
    }

    [Theory]
    [InlineData(8, 1500)]
    [InlineData(40, 400)]
    [InlineData(300, 100)]
    public void NeitherNeighboursNorVectorWidthChangeAnyBit(int spans, int count)
    {
        var random = new Random(spans);
        double[][] points = [.. Enumerable.Range(0, count).Select(_ => new[]
        {
            spans, Spring(), Maybe(Spring()), Spring(), Maybe(Spring()), Maybe(random.NextDouble() * 0.9),
            Maybe((random.NextDouble() * 6) - 3), random.Next(2) == 0 ? 1 : random.Next(2, 30),
        })];
        double[][] results = Batch.Solve(Row, points, LaneWidth.Scalar);
        Assert.All(results, result => Assert.Equal(PointStatus.Ok, (PointStatus)result[1]));
        int[] order = Batch.AssertSameBits(Row, points, results, random);
        Assert.All(order.Take(40), i => Assert.Equal(results[i], Batch.Solve(Row, [points[i]])[0]));

        double Spring() => random.Next(4) == 0 ? Rigid : Math.Pow(10, (random.NextDouble() * 5) - 2);
        double Maybe(double value) => random.Next(2) == 0 ? value : 0;
    }

    /// <summary>Operations are counted, not timed. Unlike spans take a few more trials for each tenfold growth.</summary>
    [Theory]
    [InlineData(1, 100, 0, 0, 0, 1.1)]
    [InlineData(0.01, 30, 0, 0, 0, 1.1)]
    [InlineData(Rigid, Rigid, 0, 0, 0, 1.1)]
    [InlineData(Rigid, Rigid, 20, 0, 0, 1.1)]
    [InlineData(1, 100, 0, 0.3, 0, 2)]
    [InlineData(1, 100, 0, 0, 3, 1.6)]
    public void WorkGrowsInStepWithTheSpans(
        double softest, double stiffest, double endFixity, double stray, double growth, double most)
    {
        Assert.InRange(OperationsPerSpan(1000) / OperationsPerSpan(10), 0.5, most);

        double OperationsPerSpan(int spans)
        {
            const int Points = 32;
            ILaneFactory<Evaluator> calculation =
                new Calculation(Row, Row.Parameters, new Dictionary<Parameter, double>(), Row.Outputs);
            Evaluator evaluator = calculation.Create<Counting>();
            for (int point = 0; point < Points; point++)
            {
                double k = softest == Rigid ? Rigid : double.Lerp(softest, stiffest, point / (Points - 1.0));
                foreach (
                    (BatchArray input, double value) in evaluator.Inputs.Zip([spans, k, 0, Rigid, endFixity, stray, growth, 1]))
                {
                    input[point] = value;
                }
            }

            long before = Counting.Operations;
            evaluator.Evaluate(Points, TestContext.Current.CancellationToken);
            Assert.All(evaluator.Outputs[0].Values[..Points].ToArray(), load => Assert.InRange(load, 0.1, 20));
            return (Counting.Operations - before) / (double)spans;
        }
    }

    /// <summary>The span times √(P / EI) at which the braces move as a sine of so many half-waves.</summary>
    private static double WaveNumber(double k, int waves, int spans)
    {
        double turn = Math.PI * waves / spans, low = turn, high = (2 * Math.PI) - turn, chord = 2 * Math.Sin(turn / 2);
        for (double u = (low + high) / 2; u > low && u < high; u = (low + high) / 2)
        {
            double give = ((u * u / k) - (1 / (chord * chord))) * 4 * Math.Sin((u + turn) / 2) * Math.Sin((u - turn) / 2);
            (low, high) = give < Math.Sin(u) / u ? (u, high) : (low, u);
        }

        return low;
    }
}
