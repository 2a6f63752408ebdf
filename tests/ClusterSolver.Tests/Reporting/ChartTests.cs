using System.Xml.Linq;
using ClusterSolver.Documents.Charts;
using ClusterSolver.Reporting.Tables;
using ClusterSolver.Tests.DesignTables;

namespace ClusterSolver.Tests.Reporting;

public class ChartTests
{
    // The frame is 600 by 380, and y runs down.
    [Theory]
    [InlineData(false, "M0,380L54.5,190L600,0")]
    [InlineData(true, "M0,380L300,190L600,0")]
    public void ACurveIsDrawnToScale(bool log, string path) =>
        Assert.Equal(
            [path], Paths(new CurveChart("", new("x") { Log = log }, new("y"), [new("", [1, 10, 100], [0, 1, 2])]).ToSvg()));

    [Fact]
    public async Task ATablesChartCanBeNarrowed() => Assert.Equal(
        ["M0,240L220,0"],
        Paths(new TableCharts(await Make.Table(Make.Sweep(LayoutTests.Places, "a=0,1", "v"))) { Width = 220 }.Svg().Single()));

    [Fact]
    public void ACurveBreaksAtGapsAndPoles() => Assert.Equal(
        ["M0,190L100,-190M200,570L300,190M500,190L600,190"],
        Paths(new CurveChart("", new("x"), new("y") { Min = -1, Max = 1 },
            [new("", [0, 1, 2, 3, 4, 5, 6], [0, 2, -2, 0, double.NaN, 0, 0])]).ToSvg()));

    [Fact]
    public void AxesAreMarkedWithRoundNumbersAndTheLegendNamesEachCurve()
    {
        string svg = new CurveChart(
            "Title", new("R") { Log = true }, new("load"), [new("one", [0.001, 1000], [0.13, 0.58]), new("two", [1], [0.3])])
        {
            LegendTitle = "mode",
        }.ToSvg();
        Assert.Equal(
            "Title 0.001 0.01 0.1 1 10 100 1000 0.1 0.2 0.3 0.4 0.5 0.6 R load mode one two",
            string.Join(
                ' ', XElement.Parse(svg).Descendants().Where(element => element.Name.LocalName == "text")
                    .Select(element => element.Value)));
    }

    [Theory]
    [InlineData(double.NaN, double.NaN)]
    [InlineData(1, 1)]
    [InlineData(0, 0)]
    [InlineData(-1e308, 1e308)]
    [InlineData(5e-324, 1e-320)]
    [InlineData(1, double.PositiveInfinity)]
    public void NoDataBreaksAChart(double a, double b)
    {
        foreach (ChartAxis axis in new ChartAxis[] { new("plain"), new("log") { Log = true } })
        {
            Assert.DoesNotMatch("NaN|Infinity|∞", new CurveChart("", axis, axis, [new("", [a, b], [a, b])]).ToSvg());
            Assert.DoesNotMatch(
                "NaN|Infinity|∞", new ContourChart("", axis, axis, [1, 2], [1, 2], (i, _) => i == 0 ? a : b).ToSvg());
        }
    }

    [Fact]
    public void TheContourOfAConeIsACircle()
    {
        double[][] heights =
        [
            .. Enumerable.Range(-20, 41).Select(x => Enumerable.Range(-20, 41).Select(y => -double.Hypot(x, y)).ToArray()),
        ];
        List<Crossing> loop = new Contours(heights, (x, y) => (x - 20, y - 20)).Around(-12.5).Single();
        Assert.Equal(100, loop.Count);
        Assert.All(loop, crossing => Near.Equal(12.5, double.Hypot(crossing.At.X, crossing.At.Y), 1e-3));
        Assert.All(loop.Zip(loop.Skip(1)),
            pair => Assert.InRange(double.Hypot(pair.First.At.X - pair.Second.At.X, pair.First.At.Y - pair.Second.At.Y), 0, 1.5));
    }

    private static IEnumerable<string> Paths(string svg) =>
        XElement.Parse(svg).Descendants().Single(element => element.Name.LocalName == "svg")
        .Elements().Select(path => path.Attribute("d")!.Value);
}
