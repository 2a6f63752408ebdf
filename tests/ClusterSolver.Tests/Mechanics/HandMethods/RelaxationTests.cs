using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Worksheets;
using static ClusterSolver.Tests.Mechanics.HandMethods.Sheets;

namespace ClusterSolver.Tests.Mechanics.HandMethods;

/// <summary>The example of NACA TN 1150, whose fixed-end forces were read off graphs, and the edges of the method.</summary>
public class RelaxationTests
{
    private const string Example = "members/naca-example.yaml", Totals = "Total deflections and rotations";
    private const string Crowded =
        "member: {segments: [{length: 1, EI: 1}], supports: [{at: 0, type: fixed}, {at: 1e-8, type: fixed}], loads: [{at: 1, "
            + "force: 1}]}";
    private const double ExampleLoad = 8156.25, ExampleMargin = 1.33161;

    [Theory]
    [InlineData(10, 60.3862e-3, 0.797298, -33.5210e-3)]
    [InlineData(20, 60.6297e-3, 0.800011, -33.7152e-3)]
    public void ExampleGivesItsTotals(int cycles, double rotationB, double deflectionC, double rotationC)
    {
        Worksheet sheet = Relaxation(Example, $"method.max_cycles={cycles}");
        Near.Equal(rotationB, sheet.Result("theta_B").Value, 2e-4);
        Near.Equal(deflectionC, sheet.Result("delta_C").Value, 2e-4);
        Near.Equal(rotationC, sheet.Result("theta_C").Value, 2e-4);
        Assert.Equal((Fault.None, cycles, false), (sheet.Fault, sheet.Cycles, sheet.Converged));
        Assert.All(sheet.Step(Totals).Rows.Skip(1).SkipLast(1), row => Near.Equal(0.5762, row.Values[^1], 0, 5e-5));
    }

    [Fact]
    public void BalancingsFollowTableThree()
    {
        WorksheetTable table = Relaxation(Example).Step("Force and moment distribution");
        double[] printed =
        [
            -100, 5000, -173.06, 4834.6, -280.96, 3748.8, -326.94, -6989.8, -119.04,
            292.10, -2229.2, 4888.95, 117.269, -4492.57, 2816.89, 67.5676, -2588.52, 1623.03, 38.9309, -1491.44, 935.149,
        ];
        double[] found =
        [
            .. table.Row("fixed-end, span before").Values, .. table.Row("fixed-end, span past").Values.Take(3),
            .. table.Rows.Where(row => row.Name.Contains("balance", StringComparison.Ordinal)).SelectMany(row => row.Values)
            .Where(double.IsFinite),
        ];
        Assert.Equal(printed.Length, found.Length);
        Assert.All(printed.Zip(found), pair => Near.Equal(pair.First, pair.Second, 5e-4));
    }

    [Fact]
    public void EndForcesAreTheReportsAndAreInBalance()
    {
        Worksheet sheet = Relaxation(Example);
        WorksheetTable ends = sheet.Step("End forces");
        double[] printed = [-100, 5000, -213.82, -5000, -286.18, 5369.1, -263.20, -5369.1, -136.80, 1505.2];
        double[] found = [.. ends.Rows.SelectMany(row => row.Values.Take(4)).Skip(2)];
        Assert.All(printed.Zip(found), pair => Near.Equal(pair.First, pair.Second, 5e-4));
        Same(new double[6], ends.Rows.SelectMany(row => row.Values.Skip(4)), 1e-7);

        // The default tolerance, of the first unbalance: 292.1 lb over a mean span of 70 in.
        Same(new double[6], sheet.Step("Statics check").Rows.SelectMany(row => row.Values.Skip(2)), 1e-9 * 292.1 * 70);
        Near.Equal(686.7 * 0.800018, sheet.Step("Statics check").Cell("C", "support force"), 1e-6);
    }

    [Fact]
    public void StaticsCheckShowsWhatAnEarlyStopLeaves() =>
        Near.Equal(4492.57, Relaxation(Example, "method.max_cycles=1").Step("Statics check").Cell("C", "moment left over"), 5e-4);

    [Theory]
    [InlineData("B,C")]
    [InlineData("c,b,c")]
    public void AnyOrderReachesTheSameAnswer(string order)
    {
        Worksheet sheet = (Case(Example, Method.Relaxation) with { Order = order.Split(',') }).Make();
        Assert.Equal($"1: balance {order[..1].ToUpperInvariant()}",
            sheet.Step("Force and moment distribution").Rows.First(row => row.Ruled).Name);
        Near.Equal(0.0606267, sheet.Result("theta_B").Value, 0, 5e-8);
    }

    [Theory]
    [InlineData("C")]
    [InlineData("B,C,D")]
    [InlineData("B,C,Z")]
    public void OrderMustNameTheMovableJoints(string order) => Assert.Contains(
        "B (x = 50), C (x = 130)",
        Assert.Throws<InputException>(() => (Case(Example, Method.Relaxation) with { Order = order.Split(',') }).Make()).Message,
        StringComparison.Ordinal);

    [Fact]
    public void SlowConvergenceIsNearnessToInstability()
    {
        Worksheet sheet = Relaxation(Example, $"P={ExampleLoad * 1.33} method.max_cycles=50");
        Assert.Contains(
            sheet.Workings.Warnings, w => w.Contains("near instability, and buckles at 1.001", StringComparison.Ordinal));
        Assert.False(sheet.Converged);
        Near.Equal(sheet.Result("delta_C").Exact, sheet.Step(Totals).Cell("direct solution", "C deflection"), 1e-9);
    }

    [Fact]
    public void DivergenceIsInstability() => Assert.Contains(
        "The balancings diverge, so the member is unstable",
        Assert.Single(Relaxation(Example, $"P={ExampleLoad * 1.4}").Workings.Warnings),
        StringComparison.Ordinal);

    [Theory]
    [InlineData(Method.Relaxation)]
    [InlineData(Method.Newmark)]
    public void NoLoadPastBucklingHasAnAnswer(Method method)
    {
        // With one free joint, or a loose tolerance, the balancings end at once whatever the load.
        const string Propped = """
            parameters: {P: 1}
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, type: fixed}, {at: 1, type: pinned}]
              axial: [{at: 1, force: P}]
              loads: [{at: 0.3, force: 1}]
            outputs: {y: deflection(0.5)}
            """;
        foreach (double over in new[] { 1.0001, 1.05, 1.5, 1.95, 2.5, 3.5, 10, 100 })
        {
            foreach (Worksheet sheet in new[]
            {
                Case(Example, method, $"P={ExampleLoad * ExampleMargin * over} method.tolerance=0.9").Make(),
                Case(Propped, method, $"P={20.1908 * over}").Make(),
            })
            {
                Assert.Equal((Fault.PastBuckling, false), (sheet.Fault, sheet.Converged));
                Assert.All(sheet.Results, result => Assert.Equal(double.NaN, result.Value));
                Assert.Contains("unstable", Assert.Single(sheet.Workings.Warnings), StringComparison.Ordinal);
            }
        }
    }

    [Fact]
    public void LoadFactorIsWhereConvergenceEnds() => Near.Equal(
        ExampleMargin, Case(Example, Method.Relaxation, "", ("margin", "load_factor")).Make().Result("margin").Value, 0, 5e-6);

    [Theory]
    [InlineData(1e-4)]
    [InlineData(3.99)]
    [InlineData(4.01)]
    [InlineData(2000)]
    public void TieMatchesItsClosedForm(double u)
    {
        Worksheet sheet = Relaxation(
            """
            parameters: {u: 1}
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, type: pinned}, {at: 1, type: pinned}]
              axial: [{at: 1, force: -u * u}]
              loads: [{from: 0, to: 1, distributed: 1}]
            outputs: {M: max_moment}
            """,
            $"u={u} method.tolerance=1e-13");
        Near.Equal(Math.Tanh(u / 2) * Math.Tanh(u / 4) / (u * u), sheet.Result("M").Value, 1e-11);
    }

    [Theory]
    [InlineData(Method.Relaxation, "members/tapered-mast.yaml", "EI varies")]
    [InlineData(Method.Relaxation, "column", "no lateral loads")]
    [InlineData(Method.Relaxation, "members/pile.yaml", "foundation")]
    [InlineData(Method.Newmark, "members/pile.yaml", "foundation")]
    [InlineData(Method.Newmark, Crowded, "too near each other")]
    [InlineData(Method.Relaxation, Crowded, "too near each other")]
    [InlineData(Method.Newmark, "stability-functions", "no member")]
    [InlineData(
        Method.Newmark,
        "member: {segments: [{length: 1, EI: 1}], supports: [{at: 0, lateral: 9, rotational: 9, coupling: [1, 1]}], loads: "
            + "[{at: 1, force: 1}]}",
        "coupled spring")]
    public void WhatAMethodCannotTakeIsRefusedWithTheReason(Method method, string model, string reason) =>
        Assert.Contains(
            reason, Assert.Throws<InputException>(() => Case(model, method).Make()).Message, StringComparison.Ordinal);
}
