using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Tests.Mechanics.Buckling;

[Trait("Speed", "Slow")]
public sealed class BucklingPropertyTests
{
    private const int Modes = 3, Count = 4000;
    private const string Middle = "- {length: l2 * size, EI: e2 * stiff}";

    private static readonly Model Plain = RandomColumns.Model();

    public static TheoryData<string> Kinds => ["uniform", "held", "hinged", "tapered", "soil"];

    public static TheoryData<string> KindsOnManySupports => ["many", "held many", "hinged many", "tapered many", "soil many"];

    [Fact]
    public void RandomColumnsAreSolvedOrHaveAPhysicalReason()
    {
        ILookup<PointStatus, double[]> results = Batch.Solve(Plain, RandomColumns.Points(1, 50_000))
            .ToLookup(result => (PointStatus)result[Modes]);
        Assert.Equal([PointStatus.Ok, PointStatus.NoBuckling, PointStatus.Mechanism], results.Select(kind => kind.Key).Order());
        Assert.True(results[PointStatus.Ok].Count() > 45_000);
        Assert.All(results[PointStatus.Ok],
            factors => Assert.True(factors[0] > 0 && factors[0] <= factors[1] * (1 + 1e-12) && factors[1] < factors[2]));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.3)]
    [InlineData(1e-9)]
    public void SplittingASegmentChangesNothing(double share)
    {
        double[][] points = RandomColumns.Points(2, Count);
        Model split = RandomColumns.Model(
            (Middle, $"- {{length: l2 * {share:R}, EI: e2}}\n    - {{length: l2 * (1 - {share:R}), EI: e2}}"));
        Agree(Batch.Solve(Plain, points), Batch.Solve(split, points), 1);
    }

    [Fact]
    public void TheSeriesAgreesWithTheClosedFormOnUniformSegments()
    {
        double[][] points = RandomColumns.Points(3, Count);
        Agree(Batch.Solve(Plain, points), Batch.Solve(RandomColumns.Model(("e2 * stiff", "e2 + 0 * s")), points), 1);
    }

    [Theory]
    [InlineData("e1")]
    [InlineData("e3")]
    [InlineData("k0")]
    [InlineData("ka")]
    [InlineData("ra")]
    [InlineData("r1")]
    public void AStifferSpringOrSegmentNeverLowersALoad(string name)
    {
        double[][] points = RandomColumns.Points(4, Count);
        double[][] before = Batch.Solve(Plain, points),
            after = Batch.Solve(Plain, points.With(name, value => (value * 1.5) + 0.01));
        Assert.DoesNotContain(before.Zip(after).SelectMany(pair => pair.First.Zip(pair.Second).Take(Modes)),
            f => !(f.Second >= f.First * (1 - 1e-10)) && !double.IsNaN(f.First));
        Assert.Contains(before.Zip(after), pair => pair.Second[0] > pair.First[0] * 1.01);
    }

    /// <summary>A member on many supports is searched in another way.</summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void SupportsWithNoStiffnessChangeNothing(string kind)
    {
        double[][] points = RandomColumns.Points(8, Count);
        Agree(Batch.Solve(RandomColumns.Model(Changes(kind)), points),
            Batch.Solve(RandomColumns.Model([.. Changes(kind), .. Changes("idle")]), points), 1);
    }

    [Fact]
    public void AMirroredMemberHasTheSameLoads()
    {
        double[][] points = RandomColumns.Points(5, Count);
        double[][] mirrored = points.Swap("l1", "l3").Swap("e1", "e3").Swap("k0", "k1").Swap("r0", "r1")
            .With("a", at => 1 - at).With("b", at => 1 - at).With("c", at => 1 - at);
        Model turned = RandomColumns.Model(("force: top * load", "force: top + f"), ("force: f * load", "force: -f"));
        Agree(Batch.Solve(Plain, points), Batch.Solve(turned, mirrored), 1);
    }

    [Theory]
    [InlineData("size", -2)]
    [InlineData("stiff", 1)]
    [InlineData("load", -1)]
    public void ScalingTheUnitsScalesTheAnswer(string name, int power)
    {
        double[][] points = RandomColumns.Points(6, Count), results = Batch.Solve(Plain, points);
        foreach (double scale in (double[])[1e-9, 1e9])
        {
            Agree(results, Batch.Solve(Plain, points.With(name, _ => scale)), Math.Pow(scale, power));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    [MemberData(nameof(KindsOnManySupports))]
    public void NeitherNeighboursNorVectorWidthChangeAnyBit(string kind)
    {
        Model model = RandomColumns.Model([.. kind.Split(' ').SelectMany(Changes)]);
        double[][] points = RandomColumns.Points(7, 700), results = Batch.Solve(model, points, LaneWidth.Scalar);
        int[] order = Batch.AssertSameBits(model, points, results, new Random(7));

        // Alone, every number of the member is a constant, and the batch has no structure but its own.
        foreach (int i in order.Take(150))
        {
            Result alone = model.Solve(
                RandomColumns.Names.Zip(points[i]).ToDictionary(), cancellation: TestContext.Current.CancellationToken);
            Assert.Equal(results[i], alone.Outputs.Values.Append((double)alone.Status));
        }
    }

    private static (string Old, string New)[] Changes(string kind) => kind switch
    {
        "held" => [("force: f * load}", "force: 10 * f, held: true}")],
        "hinged" => [("  axial:", "  hinges: [{at: c, rotational: ra}]\n  axial:")],
        "tapered" => [("e2 * stiff", "e2 * (1 + a * s)^2.5")],
        "soil" =>
            [("e1 * stiff", "e1, foundation: 500 * b"), ("  axial:", "  axial:\n    - {from: a, to: b, distributed: f}")],
        "idle" => [("  supports:", "  supports:\n    - {count: 8, at: c * i / 8, lateral: 0}")],
        "many" => [("  supports:", "  supports:\n    - {count: 8, at: c * i / 8, lateral: kb}")],
        _ => [],
    };

    private static void Agree(double[][] expected, double[][] actual, double scale)
    {
        for (int i = 0; i < expected.Length; i++)
        {
            Assert.True(expected[i][Modes] == actual[i][Modes],
                $"The status of point {i} is {actual[i][Modes]}, not {expected[i][Modes]}.");
            for (int mode = 0; mode < Modes && (PointStatus)expected[i][Modes] != PointStatus.Mechanism; mode++)
            {
                Near.Equal(expected[i][mode] * scale, actual[i][mode], 1e-9, what: $"Output {mode} of point {i}.");
            }
        }
    }
}
