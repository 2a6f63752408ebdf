using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Worksheets;
using static ClusterSolver.Tests.Mechanics.HandMethods.Sheets;

namespace ClusterSolver.Tests.Mechanics.HandMethods;

/// <summary>Ching's thesis (1965), and the procedure carried on to several springs.</summary>
public class ChingTests
{
    private const double TwoWaves = 4 * Math.PI * Math.PI;

    [Fact]
    public void TableOneAgreesInEveryLoadAndCycleCount()
    {
        Model model = Load("newmark-braced");
        List<Dictionary<string, string>> cells = [.. Csv.Reference("published.csv").Where(row => row["table"] == "ching-1")];
        Assert.Equal(24 * 3, cells.Count);
        foreach (Dictionary<string, string> cell in cells)
        {
            var inputs = cell["inputs"].Split(' ').Select(word => word.Split('='))
                .ToDictionary(pair => pair[0], pair => Csv.Number(pair[1]));
            double found = model.Solve(inputs, cancellation: TestContext.Current.CancellationToken)[cell["output"]];
            Near.Equal(Csv.Number(cell["printed"]), found, 0, 5.1e-4, cell["inputs"]);
            Near.Equal(Csv.Number(cell["exact"]), found, 1e-10, 0, cell["inputs"]);
        }
    }

    [Fact]
    public void PrintoutAgreesCycleByCycle()
    {
        double[][] printout =
        [
            [0, 0.56266, 0.98516, 1.1790, 1.1122, 0.80901, 0.35017, -0.13167, -0.50287, -0.67919, -0.62996, -0.37802, 0],
            [0, 0.42084, 0.76046, 0.95821, 0.98724, 0.85938, 0.62126, 0.34176, 0.091577, -0.075560, -0.13520, -0.096775, 0],
            [0, 0.25538, 0.47557, 0.63258, 0.71111, 0.71085, 0.64537, 0.53734, 0.41061, 0.28561, 0.17507, 0.081875, 0],
            [0, 0.19381, 0.36866, 0.50845, 0.60226, 0.64554, 0.64017, 0.59271, 0.51076, 0.40280, 0.27716, 0.14098, 0],
            [0, 0.17520, 0.33639, 0.47111, 0.56975, 0.62646, 0.63950, 0.61053, 0.54216, 0.43925, 0.30880, 0.15927, 0],
            [0, 0.16962, 0.32672, 0.45993, 0.56006, 0.62083, 0.63944, 0.61603, 0.55174, 0.45034, 0.31841, 0.16482, 0],
            [0, 0.16794, 0.32381, 0.45658, 0.55715, 0.61915, 0.63944, 0.61770, 0.55464, 0.45368, 0.32131, 0.16649, 0],
        ];
        IReadOnlyList<Row> fits = Newmark("newmark-braced", "k=10 shape=1").Step("Given shape: the fit in each cycle").Rows;
        Assert.Equal(printout.Length, fits.Count);
        foreach ((double printed, double found) in printout.Zip(fits).SelectMany(pair => pair.First.Zip(pair.Second.Values)))
        {
            // His machine cut off the sixth digit rather than rounding it.
            Near.Equal(printed, found, 0, Math.Abs(printed) < 1 ? 1.1e-5 : 1.1e-4);
        }
    }

    [Theory]
    [InlineData(10)]
    [InlineData(100)]
    public void FourPanelExampleGivesHisRowsAndLine(double k)
    {
        WorksheetMaker maker = Case("column", Method.Newmark, $"k={k} method.panels=4 method.max_cycles=1");
        Worksheet sheet = (maker with { Shape = [0, 3, 4, 3, 0] }).Make();
        WorksheetTable cycle = sheet.Step("Given shape, cycle 1");
        Same([-14, -68, -92, -68, -14], cycle.Row("angle change").Coefficients.Select(value => value * 2));
        Same([0, 114, 160, 114, 0], cycle.Row("deflection a").Coefficients.Select(value => value * 2));
        Same([0, -22, -32, -22, 0], cycle.Row("from the springs s").Values.Select(value => value * 6 * 64 / k));
        Near.Equal(9.8546 + (0.1965 * k), sheet.Result("p_cr").Value, 0, 5e-5 * (1 + k));
    }

    [Fact]
    public void SymmetricShapeIsFlaggedOnAHigherMode()
    {
        Result result = Load("newmark-braced").Solve(
            new Dictionary<string, double> { ["k"] = 1010, ["shape"] = 4 }, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal((ClusterSolver.Mechanics.PointStatus.Ok, 1, 1), (result.Status, result["converged"], result["higher_mode"]));
        Near.Equal(TwoWaves, result["p_exact"], 1e-12);
        string warning = Assert.Single(Newmark("newmark-braced", "k=1010 shape=4").Workings.Warnings);
        Assert.Contains("converged to a higher mode. Its load factor is 77.8141, but the true one is 39.4784", warning,
            StringComparison.Ordinal);
    }

    [Fact]
    public void RunningOutOfCyclesIsSaid()
    {
        Worksheet sheet = Newmark("newmark-braced", "k=210 shape=1");
        Assert.True(sheet is { Converged: false, HigherMode: false, Cycles: 10 });
        Assert.Contains("did not converge in 10 cycles", Assert.Single(sheet.Workings.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1010")]
    [InlineData("1e6")]
    [InlineData("1e15")]
    [InlineData("inf")]
    public void BothShapesAreTriedAndTheLowerKept(string k)
    {
        Worksheet sheet = Newmark("column", $"k={k} method.panels=48");
        Near.Equal(TwoWaves, sheet.Result("p_cr").Value, 2e-6);
        Assert.True(sheet is { Converged: true, HigherMode: false });
        Assert.InRange(sheet.Step("Symmetric shape: the load factor in each cycle").Rows[^1].Values[3], 77, 81);
    }

    [Theory]
    [InlineData(2, 1e4)]
    [InlineData(3, 1e4)]
    [InlineData(5, 1e5)]
    public void StiffBracesGiveOneWaveBetweenEach(int braces, double k)
    {
        Worksheet sheet = Newmark("braced", $"k={k} braces={braces} method.panels=120");
        Near.Equal(Math.Pow((braces + 1) * Math.PI, 2), sheet.Result("p_cr").Value, 5e-6);
        Near.Equal(sheet.Result("p_cr_2").Exact, sheet.Result("p_cr_2").Value, 1e-4);
        Assert.True(sheet is { Converged: true, HigherMode: false });
    }
}
