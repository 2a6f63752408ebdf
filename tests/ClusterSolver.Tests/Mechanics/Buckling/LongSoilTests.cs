using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using MathNet.Numerics.RootFinding;

namespace ClusterSolver.Tests.Mechanics.Buckling;

/// <summary>Beams on a foundation that buckle in thousands of half-waves, as a rail or a pipeline does.</summary>
[Trait("Speed", "Slow")]
public sealed class LongSoilTests
{
    private static readonly Model Rail = Model.Parse("""
        parameters: {L: 10, k: 1, r: 0, mode: 1}
        member:
          segments: [{length: L, EI: 1, foundation: k}]
          supports: [{count: 2, at: (i - 1) * L, lateral: inf, rotational: r}]
          axial: [{at: L, force: 1}]
        outputs: {p: mode_factor(mode)}
        """);

    /// <summary>The roots come in pairs so close that rounding along the beam can part them.</summary>
    [Fact]
    public void ClampedEndsMeetTheirClosedForm()
    {
        var random = new Random(3);
        double[][] points =
        [
            [8394.36122372318, 0.6841979043554278, double.PositiveInfinity, 2],
            .. Enumerable.Range(0, 23).Select(i => new[]
            {
                6000 + (random.NextDouble() * 6000), 0.5 + random.NextDouble(), double.PositiveInfinity, 1 + (i % 3),
            }),
        ];
        foreach ((double[] point, double[] result) in points.Zip(Batch.Solve(Rail, points)))
        {
            Near.Equal(ClampedLoads(point[0], point[1])[(int)point[3] - 1], result[0], 1e-8, what: string.Join(", ", point));
        }
    }

    /// <summary>These lengths can be crossed at rest, but need over 50,000 steps at the buckling load.</summary>
    [Theory]
    [InlineData(71536.82403767262, 1.2864742328271974, 2)]
    [InlineData(60000, 1, 1)]
    [InlineData(80000, 1, 3)]
    public void APassThatRunsOutOfStepsGivesNoNumber(double length, double k, int mode)
    {
        double[] result = Batch.Solve(Rail, [[length, k, 0, mode]])[0];
        Assert.Equal((double.NaN, PointStatus.NotConverged), (result[0], (PointStatus)result[1]));
    }

    /// <summary>With d² = P - 2√k and s² = P + 2√k, the roots are those of s sin(d L / 2) = ±d sin(s L / 2).</summary>
    private static double[] ClampedLoads(double length, double k)
    {
        return [.. new[] { Load(1, 1), Load(1, -1), Load(2, 1), Load(2, -1) }.Order()];

        double Load(int turns, int sign)
        {
            double d = Bisection.FindRoot(Excess, (turns - 0.4) * Math.Tau / length, (turns + 0.4) * Math.Tau / length, 1e-12);
            return (d * d) + (2 * Math.Sqrt(k));

            double Excess(double gap)
            {
                double s = Math.Sqrt((gap * gap) + (4 * Math.Sqrt(k)));
                return (s * Math.Sin(gap * length / 2)) - (sign * gap * Math.Sin(s * length / 2));
            }
        }
    }
}
