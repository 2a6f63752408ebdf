using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Tests.Mechanics.HandMethods;
using ClusterSolver.Tests.Models;
using ClusterSolver.Tests.Models.Solutions;

namespace ClusterSolver.Tests.Mechanics.Buckling;

/// <summary>Hinges at the ends of a member, and axial loads that are resisted elsewhere than at x = 0.</summary>
public sealed class EndsAndAnchorTests
{
    private const double Euler = Math.PI * Math.PI, Inf = double.PositiveInfinity;

    /// <summary>Positions are multiples of m from the origin o, so that o = 1 and m = -1 give the mirror image.</summary>
    private const string Mirrored = """
        parameters: {o: 0, m: 1, hinge: 1, c: 0, k: 1, R: 1, C: 0, anchor: 0, a: 1, b: 0, q: 1, held: 0}
        member:
          segments: [{length: 1, EI: 1}]
          supports:
            - {at: o, type: fixed}
            - {at: o + m, lateral: k, rotational: R, coupling: m * C, settlement: 0.01}
          hinges: [{at: o + m * hinge, rotational: c}, {at: o + m, rotational: 40 * c}]
          anchor: o + m * anchor
          axial:
            - {at: o + m * a, force: 1}
            - {at: o + m * b, force: held, held: true}
            - {from: o + m * a, to: o + m * b, distributed: [q, 1]}
          loads: [{at: o + m * 0.3, force: 1}]
        outputs: {p1: load_factor, p2: mode_factor(2), y: max_deflection, M: max_moment, V: reaction(o + m)}
        """;

    [Theory]
    [InlineData("hinged-ends", "p", Euler)]
    [InlineData("semi-rigid-ends", "p", 16.4634334628)]
    [InlineData("hinge-at-free-end", "p", Euler / 4)]
    [InlineData("released-beam", "left", 80)]
    [InlineData("released-beam", "right", 20)]
    [InlineData("anchored", "M", 155.740772465)]
    public void TheReferenceCasesAreMet(string file, string output, double expected) =>
        Near.Equal(expected, Sheets.Load($"typed/{file}.yaml").Solved()[output], 1e-10);

    [Fact]
    public void AMemberDescribedFromItsOtherEndGivesTheSameResults()
    {
        double[][] points = Points(1500);
        var model = Model.Parse(Mirrored);
        double[][] results = Batch.Solve(model, points);
        double[][] turned = Batch.Solve(model, [.. points.Select(p => (double[])[1, -1, .. p[2..]])]);
        Assert.InRange(results.Count(result => result[^1] == (double)PointStatus.Ok), 900, 1500);
        Assert.All(results.Zip(turned), pair => Assert.All(
            pair.First.Zip(pair.Second).Where(values => !values.First.Equals(values.Second)),
            values => Near.Equal(values.First, values.Second, 1e-8, 1e-12)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("    - {from: o + m * a, to: o + m * b, distributed: [q, 1]}\n")]
    public void NeitherNeighboursNorVectorWidthChangeAnyBit(string removed)
    {
        var model = Model.Parse(removed.Length == 0 ? Mirrored : Mirrored.ReplaceLineEndings("\n").Replace(removed, ""));
        double[][] points = Points(400), results = Batch.Solve(model, points, LaneWidth.Scalar);
        foreach (int i in Batch.AssertSameBits(model, points, results, new Random(1)).Take(100))
        {
            Result alone = model.Solve(
                model.Parameters.Select(p => p.Name).Zip(points[i]).ToDictionary(),
                cancellation: TestContext.Current.CancellationToken);
            Assert.Equal(results[i], alone.Outputs.Values.Append((double)alone.Status));
        }
    }

    /// <summary>A brace of 16 π² makes the symmetric mode of a pinned column meet the other at 4 π².</summary>
    [Fact]
    public void ADoubleRootKeepsItsDigitsBehindHinges() => Assert.All(
        Model.Parse("""
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, type: fixed}, {at: 0.5, lateral: 16 * pi^2}, {at: 1, type: fixed}]
              hinges: [0, 1]
              axial: [{at: 1, force: 1}]
            outputs: {first: load_factor, second: mode_factor(2)}
            """).Solved().Outputs.Values,
        load => Near.Equal(4 * Euler, load, 1e-11));

    /// <summary>The span resists with 3 EI / L, beside the hinge and the support in series.</summary>
    [Theory]
    [InlineData(Inf, 0, 1.0 / 3)]
    [InlineData(Inf, 2, 1.0 / 5)]
    [InlineData(3, 6, 1.0 / 5)]
    [InlineData(0, 6, 1.0 / 3)]
    public void AMomentAtAHingeOnTheFarEndActsOnTheMember(double support, double splice, double rotation) => Near.Equal(
        rotation,
        Batch.Solve(
            Model.Parse("""
                parameters: {r: 0, c: 0}
                member:
                  segments: [{length: 1, EI: 1}]
                  supports: [{at: 0, type: pinned}, {at: 1, type: pinned, rotational: r}]
                  hinges: [{at: 1, rotational: c}]
                  loads: [{at: 1, moment: 1}]
                outputs: {turn: rotation(1)}
                """),
            [[support, splice]])[0][0],
        1e-12);

    /// <summary>Greenhill's column, hung the other way round: q L³ / EI = 7.837347, with no force at the free end.</summary>
    [Fact]
    public void AWeightIsCarriedToTheAnchorInAnyUnits()
    {
        Solution solved = Cases.Solve("""
            units: {force: kN, length: m}
            parameters: {anchor: 3 m}
            member:
              anchor: anchor
              segments: [{length: 300 cm, EI: 27 kN*m^2}]
              supports: [{at: 3, type: fixed}]
              axial: [{from: 0, to: 3, distributed: 1}, {from: 0, to: 3, distributed: [0.7, 0.7]}]
            outputs: {q: load_factor * 1.7, free: effective_length(0)}
            """);
        Near.Equal(7.8373474389, solved.Output("q"), 1e-9);
        Assert.Equal((Inf, 3), (solved.Output("free"), solved.Member!.Member!.Anchor));
    }

    [Fact]
    public void AnAnchorMustBeALength() => Assert.Contains(
        "'anchor' must be a length",
        Typed.Refusal(() => Model.Parse(Typed.Strut.Replace("  axial:", "  anchor: 3 kN\n  axial:"))));

    [Theory]
    [InlineData("-0.01")]
    [InlineData("L + 0.01")]
    [InlineData("inf")]
    public void AnAnchorOffTheMemberIsInvalid(string anchor)
    {
        Result result = Model.Parse(Typed.Strut.Replace("  axial:", $"  anchor: {anchor}\n  axial:")).Solved();
        Assert.Equal((PointStatus.Invalid, "the anchor lies outside the member"), (result.Status, result.Reason));
    }

    /// <summary>Positions fall on quarters half of the time, so that they often meet each other and the ends.</summary>
    private static double[][] Points(int count)
    {
        var random = new Random(5);
        return [.. Enumerable.Range(0, count).Select(_ => (double[])
        [
            0, 1, Pick(1, 1, 0.5, 0), Pick(0, 3, 50, Inf), Pick(60, 200, Inf), Pick(0, 2, 9, Inf), Pick(0, 0, 5, -5),
            Place(), Place(), Place(), Pick(0, 2, -1), Pick(0, 0.5, -2),
        ])];

        double Pick(params double[] values) => values[random.Next(values.Length)];

        double Place() => Pick(random.Next(5) / 4.0, random.Next(65) / 64.0);
    }
}
