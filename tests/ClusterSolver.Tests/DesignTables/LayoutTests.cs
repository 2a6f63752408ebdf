using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Tests.DesignTables;

public class LayoutTests
{
    /// <summary>Each entry spells out where it belongs.</summary>
    internal const string Places =
        "parameters: {a: 0, b: 0, c: 0, n: {default: 1, integer: true}}\noutputs: {v: 100 * a + 10 * b + c, w: -v}";

    [Theory]
    [InlineData("", "c,a,v b=3,v b=4|5,1,135,145|5,2,235,245|6,1,136,146|6,2,236,246")]
    [InlineData("rows=c columns=a", "b,c,v a=1,v a=2|3,5,135,235|3,6,136,236|4,5,145,245|4,6,146,246")]
    [InlineData("rows=C,b columns=A", "c,b,v a=1,v a=2|5,3,135,235|5,4,145,245|6,3,136,236|6,4,146,246")]
    [InlineData("columns=a", "c,b,v a=1,v a=2|5,3,135,235|5,4,145,245|6,3,136,236|6,4,146,246")]
    [InlineData("rows=a", "b,c,a,v|3,5,1,135|3,5,2,235|3,6,1,136|3,6,2,236|4,5,1,145|4,5,2,245|4,6,1,146|4,6,2,246")]
    public async Task EntriesGoWhereTheirAxesSay(string options, string lines) =>
        Assert.Equal(lines.Replace('|', '\n') + "\n",
            await Make.Text("csv", Make.Request(Make.Sweep(Places, "a=1,2 n=7 b=3,4 c=5,6", "v"), options)));

    [Fact]
    public async Task EachPanelAndOutputHasItsOwnSection()
    {
        DesignTable table = await Make.Table(Make.Sweep(Places, "a=1,2 n=7 b=3,4 c=5,6"));
        Assert.Equal("n = 7", table.Conditions);
        Assert.Equal(["v at c = 5", "w at c = 5", "v at c = 6", "w at c = 6"], table.Blocks().Select(section => section.Title));
        Assert.Equal([["1", "-136", "-146"], ["2", "-236", "-246"]], table.Blocks().Last().Rows);
    }

    [Fact]
    public async Task AFailedEntrySaysWhyAndNeverLooksLikeANumber()
    {
        TableRequest request = Make.Request(Make.Sweep("parameters: {x: 0}\noutputs: {y: 1 / sqrt(x)}", "x=-1,0,16"), "digits=2");
        Assert.Equal(["invalid", "inf", "0.25"], (await Make.Table(request)).Blocks().Single().Rows.Select(row => row[1]));
        Assert.Equal("x,y\n-1,\n0,inf\n16,0.25\n", await Make.Text("csv", request));
    }

    [Theory]
    [InlineData("0..0.3:0.1", 2, "0,0.05,0.1,0.15,0.2,0.25,0.3")]
    [InlineData("1,1.1,1.2,2,inf", 2, "1,1.05,1.1,1.15,1.2,1.6,2,inf")]
    [InlineData("9,6,0", 3, "9,8,7,6,4,2,0")]
    [InlineData("0,1..10000@3log", 2, "0,0.5,1,10,100,1000,10000")]
    [InlineData("2", 5, "2")]
    public void RefiningKeepsTheValuesThatWereThere(string axis, int parts, string expected) => Assert.Equal(
        expected, Subdivision.List(
            new TablePlan(Make.Request(Make.Sweep(Places, $"a={axis} n=1,5"), $"refine={parts}")).Grid.Axes[0].Values));

    [Fact]
    public async Task AnEnvelopeIsPivotedWithWhereItOccurs()
    {
        SweepRequest sweep = Make.Sweep(Places, "a=1,2 b=4,3,5 c=5,6", "v") with
        {
            Reduction = new Envelope(Greatest: false, ["b"]),
        };
        Assert.Equal(
            "a,v c=5,v c=6,v_at_b c=5,v_at_b c=6\n1,135,136,3,3\n2,235,236,3,3\n", await Make.Text("csv", Make.Request(sweep)));
    }

    // Timoshenko and Gere's stiffness for full bracing: 4 cos²(pi / 2m) m³ pi², with m spans.
    [Fact]
    public async Task AnInverseTableRoundsUpAndSaysWhereNothingMeetsTheCondition()
    {
        SweepRequest sweep = Make.Sweep("braced", "braces=1..4:1", "k") with
        {
            Find = new(new("k", "0..3000"), "p_ratio>=(braces+1)^2"),
        };
        string[] found = [.. (await Make.Table(sweep, "digits=5")).Blocks().Single().Rows.Select(row => row[1])];
        Assert.Equal(["157.92", "799.44", "2156.7", "not-met"], found);
    }

    [Theory]
    [InlineData("rows=aa", "rows", "Choose from a, b, n")]
    [InlineData("rows=a columns=a", "columns", "named twice")]
    [InlineData("digits=0", "digits", "from 1 to 15")]
    [InlineData("round=ceiling", "round", "safe, down, up, nearest")]
    [InlineData("round=1", "round", "safe, down, up, nearest")]
    [InlineData("refine=0", "refine", "whole number")]
    [InlineData("tolerance=0", "tolerance", "such as 0.1%")]
    [InlineData("tolerance=5", "tolerance", "such as 0.1%")]
    [InlineData("conservative=true", "conservative", "fit: DEGREE")]
    [InlineData("fit=2 conservative=true", "fit", "v declares none")]
    [InlineData("fit=2 rows=n", "fit", "one or two axes")]
    [InlineData("compare=true", "compare", "published table")]
    [InlineData("log=q", "log", "not an axis or an output")]
    [InlineData("against=q", "against", "not an axis or an output")]
    [InlineData("limits=5..1", "limits", "rising range")]
    public void AMistakeIsRefusedBeforeAnyWork(string options, string field, string advice)
    {
        var refused = Assert.Throws<InputException>(
            () => new TablePlan(Make.Request(Make.Sweep(Places, "a=1,2 b=3,4 n=1,2"), options)));
        Assert.Equal(field, refused.Field);
        Assert.Matches(advice, refused.Message);
    }
}
