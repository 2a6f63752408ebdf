using System.Xml.Linq;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.DesignTables.Published;
using ClusterSolver.Reporting.Tables;

namespace ClusterSolver.Tests.DesignTables;

public class PublishedTests
{
    private static readonly ILookup<string, Dictionary<string,
        string>> Reference = Csv.Reference("published.csv").ToLookup(row => row["table"]);

    public static TheoryData<string> Compared => [.. Reference.Select(table => table.Key)];

    public static TheoryData<string> Figures =>
    [
        .. PublishedTable.All.Where(table => table.IsFigure).Select(table => table.Name),
    ];

    [Fact]
    public void EveryTableAndFigureOfThePapersIsThere()
    {
        static IEnumerable<string> Numbered(string stem, params int[] numbers) => numbers.Select(number => $"{stem}-{number}");
        Assert.Equal(
            [
                .. Numbered("dalal", 1, 2, 3, 4, 5, 6), .. Numbered("dalal-fig", 1, 2, 4, 5, 6, 7), "ching-1", "ching-fig-6",
                .. Numbered("bekdache", 1, 2, 3), .. Numbered("bekdache-fig", [5, 6, .. Enumerable.Range(13, 9)]),
                .. Numbered("naca", 1, 2), .. Numbered("naca-fig", 2, 3, 7, 8, 9, 10),
            ],
            PublishedTable.All.Select(table => table.Name));
    }

    [Theory]
    [MemberData(nameof(Compared))]
    public async Task EveryCellMatchesTheReferenceAndOnlySoundPrintedValuesStandBesideIt(string name)
    {
        var rows = Csv.Parse(await Make.Text("csv", Make.Published(name, "compare=true no-interpolation=true")));
        foreach (Dictionary<string, string> cell in Reference[name])
        {
            string[][] inputs = [.. cell["inputs"].Split(' ').Select(input => input.Split('='))];
            var row = rows.Single(
                row => row.GetValueOrDefault("model", cell["model"]) == cell["model"]
                    && inputs.All(input => row[input[0]] == input[1]));
            Near.Equal(Csv.Number(cell["exact"]), Csv.Number(row[cell["output"]]), 1e-8, 1e-10, cell["inputs"]);
            Assert.Equal(cell["verdict"] == "agrees" ? cell["printed"] : "", row[$"{cell["output"]}_printed"]);
        }
    }

    // The rows for L/j = 0.9, as the report prints them.
    [Theory]
    [InlineData("naca-1", "0.9 3.89083 -5.91853 11.0271 2.02769 -5.91853 5.91853 -11.0271")]
    [InlineData("naca-2", "0.9 3.89083 5.91853 11.0271 2.02769 5.91853 -5.91853 -11.0271")]
    public async Task TheNacaTablesHaveTheReportsColumnsAndSigns(string name, string printed)
    {
        string[] row = (await Make.Table(Make.Published(name, "no-interpolation=true")[0])).Blocks().Single().Rows.ElementAt(9);
        Assert.Equal(8, row.Length);
        Assert.All(printed.Split(' ').Zip(row), cell => Near.Equal(Csv.Number(cell.First), Csv.Number(cell.Second), 2e-5));
    }

    [Theory]
    [InlineData("bekdache-2")]
    [InlineData("bekdache-3")]
    public async Task BekdachesRepeatedRootIsExplained(string name) =>
        Assert.Contains((await Make.Table(Make.Published(name, "compare=true")[0])).Notes,
            note => note.Contains("repeated root", StringComparison.Ordinal));

    [Theory]
    [MemberData(nameof(Figures))]
    public async Task EveryFigureHasAllItsValuesAndDraws(string name)
    {
        DesignTable table = await Make.Table(Make.Published(name).Single());
        Assert.All(table.Outputs, quantity => Assert.All(quantity.Values, value => Assert.True(double.IsFinite(value))));
        Assert.NotEmpty(new TableCharts(table).Svg());
        Assert.All(new TableCharts(table).Svg(),
            svg => Assert.Contains(XElement.Parse(svg).Descendants(), e => e.Attribute("d")?.Value.Count(c => c == 'L') >= 40));
    }

    // The roots are those of his tables, and 14.730 is the total of the symmetric mode.
    [Theory]
    [InlineData("bekdache-fig-13", "K", "AB", 2.806983)]
    [InlineData("bekdache-fig-13", "K", "AB", 3.900811)]
    [InlineData("bekdache-fig-14", "K", "CD-mode-1", 2.754776)]
    [InlineData("bekdache-fig-14", "K", "CD-mode-2", 6.964238)]
    [InlineData("bekdache-fig-15", "total", "CD-mode-1", 15.46794)]
    [InlineData("bekdache-fig-15", "total", "CD-mode-2", 63.71694)]
    [InlineData("bekdache-fig-15", "total", "symmetric", 14.730)]
    public async Task TheFramesEquationsCrossZeroAtItsCriticalLoads(string name, string along, string equation, double root)
    {
        (double X, double Y)[] curve =
        [
            .. (await Make.Solved(Make.Published(name)[0].Sweep)).Where(row => row["equation"] == equation)
                .Select(row => (Csv.Number(row[along]), Csv.Number(row["residual"]))),
        ];
        int after = Array.FindIndex(curve, point => point.X > root);
        (var a, var b) = (curve[after - 1], curve[after]);
        Near.Equal(root, a.X - (a.Y * (b.X - a.X) / (b.Y - a.Y)), 3e-4);
    }

    [Fact]
    public async Task GreensLineJoinsTheEulerLoadsAndNeverExceedsTheExactCurve()
    {
        var rows = Csv.Parse(await Make.Text("csv", Make.Published("ching-fig-6")));
        Assert.Equal(("1", "4"), (rows[0]["green"], rows[^1]["green"]));
        Near.Equal(1 + (18.75 / Math.PI / Math.PI), Csv.Number(rows.Single(row => row["k"] == "100")["green"]), 1e-12);
        Assert.All(rows, row => Assert.InRange(Csv.Number(row["exact"]) / Csv.Number(row["green"]), 1, 1.03));
    }

    [Fact]
    public async Task TheSymmetricModeGovernsTheStiffFrame()
    {
        var row = Csv.Parse(await Make.Text("csv", Make.Published("bekdache-fig-21"))).Single(row => row["R"] == "10");
        Near.Equal(15.46794, Csv.Number(row["p_total"]), 1e-6);
        Near.Equal(14.730, Csv.Number(row["p_symmetric"]), 4e-5);
    }

    [Fact]
    public async Task RefiningDividesEachStepButNotThoseOfWholeNumbers()
    {
        DesignTable table = await Make.Table(Make.Published("bekdache-3", "refine=2 no-interpolation=true")[0]);
        Assert.Equal([[0.001, 5.0005, 10, 505, 1000], [1, 2]], table.Grid.Axes.Select(axis => axis.Values));
    }
}
