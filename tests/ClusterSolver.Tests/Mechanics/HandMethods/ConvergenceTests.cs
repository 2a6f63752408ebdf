using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Worksheets;
using static ClusterSolver.Tests.Mechanics.HandMethods.Sheets;

namespace ClusterSolver.Tests.Mechanics.HandMethods;

/// <summary>Both methods against the exact engine, with which they share no solver, on random members.</summary>
[Trait("Speed", "Slow")]
public class ConvergenceTests
{
    [Fact]
    public void NewmarkConvergesAtFourthOrder()
    {
        List<double> buckling = [], bending = [];
        foreach ((string model, string load) in Members(60, smooth: true, onGrid: true))
        {
            Worksheet coarse = Newmark(model, $"{load} method.tolerance=1e-11 method.panels=96");
            Worksheet fine = Newmark(model, $"{load} method.tolerance=1e-11 method.panels=384");
            Assert.True(
                coarse.Converged && fine is { Converged: true, HigherMode: false, Fault: Fault.None }, $"{load}\n{model}");
            Assert.True(
                Error(fine) < 1e-5 && Math.Abs(fine.Result("factor_1").Error) < 1e-5, $"{Error(fine)} at {load}\n{model}");
            buckling.Add(Math.Log(Math.Abs(coarse.Result("factor_1").Error / fine.Result("factor_1").Error), 4));
            bending.Add(Math.Log(Error(coarse) / Error(fine), 4));
        }

        // A member whose error happens to be near zero on one mesh shows no order, so the quartiles are judged.
        foreach (List<double> orders in new[] { buckling, bending })
        {
            orders.Sort();
            Assert.InRange(orders[orders.Count / 4], 3.8, 4.2);
            Assert.InRange(orders[orders.Count * 3 / 4], 3.8, 4.2);
        }
    }

    [Fact]
    public void NewmarkTakesUnequalPanels() => Assert.All(Members(40, smooth: true, onGrid: false), member =>
    {
        Worksheet sheet = Newmark(member.Model, $"{member.Load} method.panels=200");
        Assert.InRange(Error(sheet), 0, 1e-5);
        Assert.InRange(sheet.Result("factor_1").Error, -1e-5, 1e-5);
    });

    [Fact]
    public void CyclesConvergeHoweverCoarseThePanels() => Assert.All(
        Members(60, smooth: true, onGrid: false), member =>
            Assert.True(Newmark(member.Model, $"{member.Load} method.panels=8").Converged));

    [Fact]
    public void TrapezoidsConvergeAtSecondOrder()
    {
        Near.Equal(4, ErrorAt(24) / ErrorAt(48), 0.01);

        static double ErrorAt(int panels) =>
            Newmark("tapered", $"beta=3 method.panels={panels} method.concentrations=trapezoidal").Result("p_cr").Error;
    }

    [Fact]
    public void RelaxationConvergesToTheExactAnswer() => Assert.All(Members(100, smooth: false, onGrid: true), member =>
    {
        Worksheet sheet = Relaxation(member.Model, $"{member.Load} method.tolerance=1e-12 method.max_cycles=100000");
        Assert.True(sheet.Converged && Error(sheet) < 1e-8, $"{Error(sheet)} after {sheet.Cycles} cycles");
        Near.Equal(sheet.Result("factor_1").Exact, sheet.Result("factor_1").Value, 1e-9);
    });

    [Theory]
    [InlineData(Method.Newmark, "method.panels=300", 1e-5)]
    [InlineData(Method.Relaxation, "method.tolerance=1e-12 method.max_cycles=100000", 1e-8)]
    public void BothTakeHingedEndsAndAnAnchor(Method method, string settings, double accuracy) => Assert.All(
        Members(40, smooth: method == Method.Newmark, onGrid: true, released: true), member =>
        {
            Worksheet sheet = Case(member.Model, method, $"{member.Load} {settings}").Make();
            Assert.True(sheet.Converged && Error(sheet) < accuracy, $"{Error(sheet)} at {member.Load}\n{member.Model}");
            Near.Equal(sheet.Result("factor_1").Exact, sheet.Result("factor_1").Value, accuracy);
        });

    [Fact]
    public void AHingeBeforeACoupledSpringAtTheFarEndIsRefused() => Assert.Contains(
        "a hinge between its far end and a coupled spring",
        Assert.Throws<InputException>(() => Relaxation("""
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, type: fixed}, {at: 1, lateral: 40, rotational: 9, coupling: 5}]
              hinges: [1]
              loads: [{at: 0.5, force: 1}]
            """)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void UnequalCouplingTermsAreKeptApart()
    {
        Worksheet sheet = Relaxation("""
            member:
              segments: [{length: 2, EI: 3}]
              supports:
                - {at: 0, type: fixed}
                - {at: 1, lateral: 40, rotational: 9, coupling: [5, -2], settlement: 0.1}
                - {at: 2, lateral: 8}
              axial: [{at: 2, force: -4}]
              loads: [{at: 1.4, force: 3}]
            outputs: {deflection_1: deflection(1), rotation_1: rotation(1), shear_1: reaction(1)}
            """, "method.tolerance=1e-12");
        Assert.True(Error(sheet) < 1e-8, $"{Error(sheet)} after {sheet.Cycles} cycles");
    }

    [Fact]
    public void NewmarkDoesNotSettleOnTheReversedLoad()
    {
        // Reversed, the scaled loads would buckle the lower part far sooner than they buckle the upper.
        Worksheet sheet = Newmark(
            """
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, type: fixed}, {at: 1, type: pinned}]
              axial: [{at: 1, force: 2}, {at: 0.7, force: -5}, {at: 1, force: -5, held: true}]
            """,
            "method.panels=100");
        Assert.True(sheet.Converged);
        Near.Equal(sheet.Result("load_factor").Exact, sheet.Result("load_factor").Value, 1e-4);
    }

    [Fact]
    public void SettlementOfAStiffSpringDoesNotEndRelaxationEarly()
    {
        Worksheet sheet = Relaxation("""
            member:
              segments: [{length: 0.5, EI: 1}, {length: 0.5, EI: 2}]
              supports: [{at: 0, type: pinned}, {at: 1, lateral: 1e12, settlement: 0.01}]
              loads: [{at: 0.3, force: 1}]
            outputs: {M: moment(0.3)}
            """);
        Near.Equal(0.3 * 0.7, sheet.Result("M").Value, 1e-6);
    }

    [Theory]
    [InlineData("distributed-load", "ends=pinned-pinned n=-4")]
    [InlineData("distributed-load", "ends=pinned-pinned n=1")]
    [InlineData("distributed-load", "ends=pinned-pinned n=10")]
    [InlineData("distributed-load", "ends=fixed-free n=10")]
    [InlineData("distributed-load", "ends=fixed-fixed n=5")]
    [InlineData("self-weight", "ends=fixed-free")]
    [InlineData("intermediate-load", "alpha=0.37")]
    [InlineData("stepped-two-loads", "alpha=3 beta=9 a=0.68 ends=fixed-pinned")]
    [InlineData("alignment-chart", "G_A=1 G_B=3 sidesway=free")]
    [InlineData("members/strut-and-tie.yaml", "")]
    [InlineData("members/moving-braces.yaml", "")]
    [InlineData("members/haunched-beam-column.yaml", "")]
    [InlineData("members/naca-example.yaml", "")]
    public void NewmarkTakesTheCatalogueAndTheReferenceMembers(string model, string values)
    {
        Worksheet sheet = Newmark(model, $"{values} method.panels=200");
        Assert.True(sheet is { Converged: true, HigherMode: false });
        Assert.All(sheet.Results, result => Near.Equal(result.Exact, result.Value, 1e-5, 1e-12, result.Output.Name));
    }

    /// <summary>
    /// The members that are no mechanism, each with the value of P that takes it to about half its buckling load.
    /// </summary>
    private static List<(string Model, string Load)> Members(int count, bool smooth, bool onGrid, bool released = false)
    {
        List<(string, string)> members = [];
        for (int seed = 0; members.Count < count; seed++)
        {
            string model = new RandomMember(seed) { Smooth = smooth, OnGrid = onGrid, Released = released }.Write();
            double factor = Model.Parse(model).Solve(cancellation: TestContext.Current.CancellationToken)["factor_1"];
            if (factor is > 0 and < 1e3)
            {
                members.Add((model, $"P={factor / 2}"));
            }

            Assert.True(seed < count * 3, "Too few members can be solved.");
        }

        return members;
    }

    /// <summary>The worst error of a response, over the largest value of its kind.</summary>
    private static double Error(Worksheet sheet) => sheet.Results.Where(result => result.Output.Name != "factor_1")
        .GroupBy(result => result.Output.Name.Split('_')[0])
        .Select(kind =>
            kind.Select(r => Math.Abs(r.Value - r.Exact)).Aggregate(Math.Max) / kind.Max(r => Math.Abs(r.Exact)))
        .Aggregate(Math.Max);
}
