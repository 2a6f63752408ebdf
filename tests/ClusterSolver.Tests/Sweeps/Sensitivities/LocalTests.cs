using static ClusterSolver.Sweeps.Requests.SensitivityMethod;
using static ClusterSolver.Tests.Sweeps.Sensitivities.Study;

namespace ClusterSolver.Tests.Sweeps.Sensitivities;

public class LocalTests
{
    private const string Pinned = """
        parameters: {EI: {default: 1, above: 0}, L: {default: 1, above: 0}, n: {default: 1, integer: true}}
        member:
          segments: [{length: L, EI: EI}]
          supports: [{at: 0, type: pinned}, {at: L, type: pinned}]
          axial: [{at: L, force: 1}]
        """;

    [Theory]
    [InlineData("")]
    [InlineData("EI=2.1e13 L=4500")]
    [InlineData("EI=3e-17 L=2e-6")]
    public void EulersLoadHasElasticitiesOneAndMinusTwo(string point)
    {
        var rows = Of(Local, Pinned, point).Rows();
        Assert.Equal(["EI", "L"], rows.Select(row => row["parameter"]));
        Near.Equal(1, rows[0].Number("elasticity"), 1e-9);
        Near.Equal(-2, rows[1].Number("elasticity"), 1e-9);
    }

    [Theory]
    [InlineData("16*pi^2")]
    [InlineData("157.91367")]
    [InlineData("157.9137")]
    public void AChangeOfModeHasTwoSlopesAndNoDerivative(string k)
    {
        var row = Brace(k)[0];
        Assert.Equal(("", "", "0", "kink"), (row["derivative"], row["elasticity"], row["above"], row["shape"]));
        Near.Equal(1.0 / 6, row.Number("below"), 1e-6);
    }

    [Fact]
    public void TheSlopeIsExactRightUpToTheKink()
    {
        foreach (var row in Brace("1e-30,1e-6,0.01,1..157@40,157.9,157.91"))
        {
            // The symmetric mode has k = 16 u^3 / (u - tan u), with p_cr = 4 u^2.
            double u = Math.Sqrt(row.Number("value")) / 2, gap = (u * Math.Cos(u)) - Math.Sin(u);
            double slope = gap * gap / (2 * u * ((3 * Math.Cos(u) * gap) + (u * Math.Pow(Math.Sin(u), 2))));
            Near.Equal(slope, row.Number("derivative"), 1e-8, 0, row["k"]);
        }

        Assert.All(Brace("157.92,158,1e3,1e9"), row => Assert.Equal("0", row["derivative"]));
    }

    [Fact]
    public void AtTheEndOfARangeTheOneSideGivesTheDerivative()
    {
        var row = Brace("0")[0];
        Near.Equal(2 / (Math.PI * Math.PI), row.Number("derivative"), 1e-8);
        Assert.Equal(("", row["derivative"], "edge"), (row["below"], row["above"], row["shape"]));
    }

    [Theory]
    [InlineData("sin(1000 * x)", 1, 562.379076290703)]
    [InlineData("sin(x)", 1e5, -0.9993608074382124)]
    [InlineData("exp(x)", 50, 5.184705528587072e21)]
    [InlineData("1 / (x - 1)", 1.001, -1000000.00000022)]
    [InlineData("ln(x)", 1e-200, 1e200)]
    [InlineData("x / (x + 1e7)", 0, 1e-7)]
    [InlineData("x^3 - 8", 2, 12)]
    [InlineData("x + 1e9", 1, 1)]
    [InlineData("cos(x)", 0, 0)]
    [InlineData("(x - 1)^2", 1, 0)]
    [InlineData("x * abs(x)", 0, 0)]
    public void ItPicksAStepThatSuits(string formula, double x, double slope)
    {
        var row = OfFormula(Local, formula, $"x={x:R}").Rows()[0];
        Near.Equal(slope, row.Number("derivative"), 1e-6);
        Assert.Equal("smooth", row["shape"]);
    }

    [Theory]
    [InlineData("abs(x)", 0, "kink", "-1", "1")]
    [InlineData("max(x, 2 * x - 4)", 4, "kink", "1", "2")]
    [InlineData("sqrt(x)", 0, "rough", "", "")]
    [InlineData("sqrt(abs(x - 2)) + 5", 2, "rough", "", "")]
    [InlineData("x + min(max(x - 1, 0) * 1e300, 1)", 1, "rough", "1", "")]
    [InlineData("1 / x", 0, "undefined", "", "")]
    [InlineData("1 / x", double.PositiveInfinity, "undefined", "", "")]
    public void WhereThereIsNoDerivativeNoneIsGiven(string formula, double x, string shape, string below, string above)
    {
        var row = OfFormula(Local, formula, double.IsFinite(x) ? $"x={x}" : "x=inf").Rows()[0];
        Assert.Equal(
            ("", "", shape, below, above), (row["derivative"], row["elasticity"], row["shape"], row["below"], row["above"]));
    }

    [Theory]
    [InlineData("stepped-symmetric", "")]
    [InlineData("tapered", "")]
    [InlineData("distributed-load", "")]
    [InlineData("column", "beta=1.1..5@5 alpha=0.05..0.95@6 k=0.1,30,3000 R=0.01,5 ends=fixed-free,fixed-pinned")]
    public void TheSolversRoundingIsNeverTakenForAKink(string model, string axes) =>
        Assert.All(Of(Local, model, axes).Rows(), row => Assert.Matches("smooth|edge|undefined", row["shape"]));

    [Fact]
    public void ADefaultThatFollowsAParameterMovesWithIt()
    {
        var rows = Of(Local, "parameters: {a: 3, b: 2 * a}\noutputs: {y: a * b}", "").Rows();
        Near.Equal(12, rows[0].Number("derivative"), 1e-9);
        Near.Equal(3, rows[1].Number("derivative"), 1e-9);
    }

    private static List<Dictionary<string, string>> Brace(string k) =>
        (Of(Local, "column", $"k={k}").With(study => study with { WithRespectTo = ["k"] }) with { Outputs = ["p_cr"] }).Rows();
}
