using ClusterSolver.Sweeps.Requests;
using static ClusterSolver.Tests.Sweeps.InProcess;

namespace ClusterSolver.Tests.Sweeps.Inverse;

public class FindTests
{
    [Theory]
    [InlineData("p_ratio >= (braces + 1)^2", "k=0..2e4")]
    [InlineData("p_cr - ((braces + 1) * pi)^2 >= 0", "k=0..1e12")]
    public void FullBracingBeginsWhereThePlateauDoes(string where, string range)
    {
        foreach (var row in Find("braced", "braces=1..6:1", range, where).Rows())
        {
            // Timoshenko and Gere: k = 2 (1 + cos(pi / bays)) P / bay, which is 157.914, 799.438 and 2156.60 for 2, 3 and 4 bays.
            double bays = row.Number("braces") + 1;
            Near.Equal(2 * (1 + Math.Cos(Math.PI / bays)) * Math.Pow(bays, 3) * Math.PI * Math.PI, row.Number("k"), 1e-9);
            Near.Equal(bays * bays, row.Number("p_ratio"), 1e-13);
            Assert.Equal(("yes", "ok"), (row["holds_above"], row["status"]));
        }
    }

    [Fact]
    public void TheValueFoundMeetsTheConditionExactly()
    {
        var row = Assert.Single(Find("braced", "", "k=0..1e4", "p_cr>=39").Rows());
        double u = Math.Sqrt(39) / 2;
        Near.Equal(16 * u * u * u / (u - Math.Tan(u)), row.Number("k"), 1e-10);
        Assert.InRange(row.Number("p_cr"), 39, 39 + 1e-8);
    }

    [Theory]
    [InlineData("p_cr>=39.48")]
    [InlineData("p_ratio>4")]
    public void NothingRisesAboveThePlateau(string where)
    {
        var row = Assert.Single(Find("braced", "", "k=0..1e4", where).Rows());
        Assert.Equal(("", "", "", "not-met"), (row["k"], row["p_cr"], row["holds_above"], row["status"]));
    }

    [Theory]
    [InlineData("x", "x=0..10", "y>=3", 3, "yes")]
    [InlineData("x", "x=5..10", "y>=3", 5, "yes")]
    [InlineData("x", "x=0..10", "y>=10", 10, "yes")]
    [InlineData("x", "x=-7..10", "y>=0", 0, "yes")]
    [InlineData("x", "x=-7..10", "-2.5<=y", -2.5, "yes")]
    [InlineData("1 / x", "x=0..1e9", "y<=4", 0.25, "yes")]
    [InlineData("sqrt(x - 2)", "x=0..10", "y<=1", 2, "no")]
    [InlineData("sin(x)", "x=0..20", "y>=0.5", Math.PI / 6, "no")]
    [InlineData("sin(x)", "x=0..20", "y>=cos(0.001)", (Math.PI / 2) - 0.001, "no")]
    [InlineData("abs(x - 3.3)", "x=0..10", "y<=1e-6", 3.299999, "no")]
    [InlineData("abs(x - 9.99)", "x=0..10", "y<=1e-3", 9.989, "no")]
    [InlineData("max(x - 9, 1e-4 - abs(x - 3.3))", "x=0..10", "y>=0", 3.2999, "no")]
    [InlineData("min(x, 2) + max(x - 7, 0)", "x=0..10", "y>2", 7, "yes")]
    public void ItFindsTheLeastValue(string formula, string range, string where, double least, string holdsAbove)
    {
        var row = Assert.Single(Find(Formula(formula), "", range, where).Rows());
        Near.Equal(least, row.Number("x"), 1e-9);
        Assert.Equal(holdsAbove, row["holds_above"]);
    }

    [Fact]
    public void ARoundAnswerIsRound() => Assert.Equal("3", Find(Formula("x * x"), "", "x=0..10", "y>=9").Rows()[0]["x"]);

    [Theory]
    [InlineData("n=0..200", "y>=50", "8")]
    [InlineData("n=0..1000000", "y>=123456789", "11112")]
    [InlineData("n=-1000..1000", "y<=0", "0")]
    public void WholeNumbersStayWhole(string range, string where, string least) => Assert.Equal(
        least, Find("parameters: {n: {integer: true, default: 0}}\noutputs: {y: n^2}", "", range, where).Rows()[0]["n"]);

    [Fact]
    public void ItCountsBraces() => Assert.Equal("3", Find("braced", "k=inf", "braces=0..10", "p_ratio>=16").Rows()[0]["braces"]);

    [Fact]
    public void AFaultAtEveryValueIsReportedAsItself() =>
        Assert.Equal("invalid", Find(Formula("sqrt(-x)"), "", "x=1..2", "y>=0").Rows()[0]["status"]);

    [Fact]
    public void ARowDoesNotDependOnItsNeighbours()
    {
        SweepRequest request = Find("column", "alpha=0.3..0.7@9 beta=1..2@17", "k=0..1e4", "p_cr>=24");
        Assert.Equal(request.Rows(), (request with { JobPoints = 1 }).Rows());
    }

    [Fact]
    public void AnEnvelopeGivesTheValueThatServesEveryCase()
    {
        var rows = (Find(Formula("x / a", "a x b"), "b=2,50 a=1,3,2", "x=0..100", "y>=b")
            with
        { Reduction = new Envelope(true, ["a"]) }).Rows();
        Assert.Equal([["2", "6", "3", "ok"], ["50", "", "3", "not-met"]], rows.Select(row => row.Values.ToArray()));
    }

    [Fact]
    public void TheConditionMayUseOutputsThatAreNotShown() => Assert.Equal(
        ["k", "holds_above", "status"], (Find("column", "", "k=0..1e3", "p_cr>=20") with { Outputs = ["K"] }).Rows()[0].Keys);

    [Theory]
    [InlineData("", "k=0..1e4", "p_cr=39", "one comparison")]
    [InlineData("", "k=0..1e4", "p_cr", "Quote it")]
    [InlineData("", "k=0..1e4", "pcr>=39", "Did you mean 'p_cr'?")]
    [InlineData("", "k=0..1e4", "p_cr>=", "--where")]
    [InlineData("", "k=0..inf", "p_cr>=39", "finite")]
    [InlineData("", "k=9..1", "p_cr>=39", "low end")]
    [InlineData("", "k=-1..1", "p_cr>=39", "out of range")]
    [InlineData("", "k=0..9:1", "p_cr>=39", "no step")]
    [InlineData("k=3", "k=0..9", "p_cr>=39", "given a value too")]
    [InlineData("", "ends=0..1", "p_cr>=39", "a choice")]
    public void MistakesAreRefused(string axes, string range, string where, string advice) =>
        Assert.Contains(advice, Find("column", axes, range, where).Refusal());

    [Fact]
    public void RangesAndConditionsTakeUnits()
    {
        const string Strut = """
            units: {force: kN, length: m}
            parameters: {EI: 1 kN*m^2}
            member:
              segments: [{length: 4 m, EI: EI}]
              supports: [{at: 0, type: pinned}, {at: 4 m, type: pinned}]
              axial: [{at: 4 m, force: 1 kN}]
            outputs: {load: load_factor * 1 kN}
            """;
        var row = Find(Strut, "", "EI=1 N*m^2..1e9 N*m^2", "load>=2 MN").Rows()[0];
        Near.Equal(2000 * 16 / (Math.PI * Math.PI), row.Number("EI"), 1e-10);
        Assert.Contains("--where", Find(Strut, "", "EI=1..1e6", "EI>=2 mm").Refusal());
    }

    private static SweepRequest Find(string model, string axes, string range, string where) =>
        Request(model, axes) with { Find = new(Assign(range), where) };
}
