using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Tests.Mechanics.Responses;

/// <summary>Closed forms where finite elements would lose their digits.</summary>
public sealed class ExtremeResponseTests
{
    private const double Rigid = double.PositiveInfinity;

    private static TestMember Pinned { get; } = new([new(0, 1, Varying.Of(1), null)], [new(0, Rigid, 0), new(1, Rigid, 0)]);

    [Theory]
    [InlineData(2)]
    [InlineData(100)]
    [InlineData(2e4)]
    public void ATieRodInStrongTension(double u)
    {
        // Timoshenko and Gere, article 1.5, with the sign of the force changed.
        double[] found = (Pinned with { Axial = [new(1, -u * u)], Spreads = [new(0, 1, 1, 1)] }).Ask(
            "max_moment", "max_deflection", "reaction(1)");
        double moment = (1 - (1 / Math.Cosh(u / 2))) / (u * u);
        Near.Equal(moment, found[0], 1e-8);
        Near.Equal((0.125 - moment) / (u * u), found[1], 1e-8);
        Near.Equal(0.5, found[2], 1e-8);
    }

    [Theory]
    [InlineData(80)]
    [InlineData(3000)]
    public void ALongBeamOnSoil(double beta)
    {
        // Hetényi's infinite beam under a point load.
        double soil = 4 * Math.Pow(beta, 4);
        TestMember beam = new([new(0, 1, Varying.Of(1), Varying.Of(soil))], []) { Forces = [new(0.5, 1)] };
        double[] found = beam.Ask("max_deflection", "max_moment", $"deflection(0.5 + pi / {beta})");
        Near.Equal(beta / (2 * soil), found[0], 1e-10);
        Near.Equal(1 / (4 * beta), found[1], 1e-10);
        Near.Equal(-Math.Exp(-Math.PI) * beta / (2 * soil), found[2], 1e-10);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e9)]
    [InlineData(1e20)]
    [InlineData(1e200)]
    public void SpringsOfAnyStiffness(double k)
    {
        TestMember beam = Pinned with { Supports = [new(0, k, 0), new(1, k, 0)], Forces = [new(0.25, 1)] };
        double[] found = beam.Ask("reaction(0)", "max_moment", "deflection(0.25)");
        Near.Equal(0.75, found[0], 1e-10);
        Near.Equal(0.1875, found[1], 1e-10);
        Near.Equal((0.625 / k) + (3.0 / 256), found[2], 1e-10);
    }

    [Theory]
    [InlineData(1e-4)]
    [InlineData(1e-11)]
    public void TwoPinsThatAllButMeetClampAnOverhang(double gap)
    {
        TestMember beam = Pinned with { Supports = [new(0, Rigid, 0), new(gap, Rigid, 0)], Forces = [new(1, 1)] };
        double[] found = beam.Ask("deflection(1)", $"reaction({gap:R})", "max_moment");
        Near.Equal((1 - gap) * (1 - gap) / 3, found[0], 1e-10);
        Near.Equal(1 / gap, found[1], 1e-10);
        Near.Equal(1 - gap, found[2], 1e-10);
    }

    [Fact]
    public void AThousandEqualSpans()
    {
        // The three-moment equation gives (3 - √3) / 12 over the first inner support, and 1 / 12 far from the ends.
        TestMember beam =
            new([new(0, 1000, Varying.Of(1), null)], [.. Enumerable.Range(0, 1001).Select(x => new TestSupport(x, Rigid, 0))])
            {
                Spreads = [new(0, 1000, 1, 1)],
            };
        double[] found = beam.Ask("max_moment", "moment(999)", "moment(500)", "deflection(500.5)");
        Near.Equal((3 - Math.Sqrt(3)) / 12, found[0], 1e-10);
        Near.Equal((Math.Sqrt(3) - 3) / 12, found[1], 1e-10);
        Near.Equal(-1.0 / 12, found[2], 1e-10);
        Near.Equal(1.0 / 384, found[3], 1e-10);
    }

    [Fact]
    public void UnequalCouplingsActAsWritten()
    {
        // A free beam on one spring is determinate: [10 2; 3 5] [y; θ] = [1; 1].
        Result result = Model.Parse("""
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, lateral: 10, rotational: 5, coupling: [2, 3]}]
              loads: [{at: 1, force: 1}]
            outputs: {y: deflection(0), turn: rotation(0)}
            """).Solve(cancellation: TestContext.Current.CancellationToken);
        Near.Equal(3.0 / 44, result["y"], 1e-13);
        Near.Equal(7.0 / 44, result["turn"], 1e-13);
    }

    [Fact]
    public void ALoadThatPassesSupportsGivesTheSameBitsInAnyBatch()
    {
        Model model = Model.Parse("""
            parameters: {a: 0}
            member:
              segments: [{length: a, EI: 2 + s}, {length: 1 - a, EI: 1, foundation: 40}]
              supports: [{at: 0, type: fixed}, {at: 1 - a, lateral: 30, settlement: 0.01}, {at: 0.75, type: pinned}]
              hinges: [{at: 0.5, rotational: 4}]
              axial: [{at: a, force: 40}, {at: 1, force: -3}]
              loads: [{at: a, force: 1}, {at: 0.25, moment: 1}, {from: a, to: 0.5, distributed: [1, 2]}]
            outputs: {M: max_moment, R: reaction(0.75), V: shear(a), y: deflection(0.3)}
            """);
        Evaluator batch =
            new Calculation(model, model.Parameters, new Dictionary<Parameter, double>(), model.Outputs).CreateEvaluator();
        for (int i = 0; i < BatchArray.Length; i++)
        {
            batch.Inputs[0][i] = i * 7 % 33 / 32.0;
        }

        batch.Evaluate(BatchArray.Length, TestContext.Current.CancellationToken);
        for (int i = 0; i < 33; i++)
        {
            Result alone = model.Solve(
                new Dictionary<string, double> { ["a"] = batch.Inputs[0][i] }, null, TestContext.Current.CancellationToken);
            Assert.Equal(alone.Outputs.Values, batch.Outputs.Select(output => output[i]));
        }

        Assert.InRange(batch.Outputs[0].Values.ToArray().Count(double.IsFinite), 64, BatchArray.Length);
    }
}
