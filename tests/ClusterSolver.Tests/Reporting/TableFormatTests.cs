using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.Models;
using ClusterSolver.Reporting.Tables;
using ClusterSolver.Tests.DesignTables;

namespace ClusterSolver.Tests.Reporting;

[Trait("Speed", "Slow")]
public class TableFormatTests
{
    private const string Markup = @"=<script>document.write('RAN'+1)</script> | *a* & \undefined{x} $_^#%~[é] β 漢";

    /// <summary>A table with markup in every text that a user can set.</summary>
    private static TableRequest Marked => new(Make.Sweep(
        $$$"""
        name: &text |-
          {{{Markup}}}
        parameters: {a: {default: 0, about: *text}, b: 0, c: 0}
        outputs: {v: {value: 100 * a + 10 * b + c + 0.125, safe: low, about: *text}}
        """,
        "a=1,2 b=3,4 c=5,6"))
    {
        Notes = [Markup],
        Labels = [new("b", Markup)],
        Fit = 1,
    };

    [Theory]
    [InlineData("text")]
    [InlineData("markdown")]
    [InlineData("latex")]
    [InlineData("html")]
    [InlineData("svg")]
    public async Task EachFormatRecordsTheModelTheRequestAndTheVersion(string format)
    {
        string text = await Make.Text(format, Make.Request(Make.Sweep("braced", "k=0..200:50"), "digits=4"));
        Assert.All(["braced", "k=0..200:50 --digits 4", $"ClusterSolver {ClusterSolver.Sweeps.Requests.Engine.Version}"],
            fact => Assert.Contains(fact, text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task OpenpyxlFindsASheetForEachPanelWithRealNumbers()
    {
        JsonObject book = Outside.Workbook(await Make.Bytes("xlsx", Marked.With("decimals", "2")));
        Assert.Equal(["c=5", "c=6", "About"], book.Select(sheet => sheet.Key));
        Assert.All(book, sheet => Assert.Equal(0, (int)sheet.Value!["formulas"]!));
        JsonArray rows = book["c=6"]!["rows"]!.AsArray();
        Assert.Equal(("B3", $"a \\ {Markup}", 4), ((string?)book["c=6"]!["frozen"], (string?)rows[1]![0], (int)rows[1]![2]!));
        Assert.Equal(["[1,136.12,146.12]", "[2,236.12,246.12]"], rows.Skip(2).Select(row => row!.ToJsonString()));
        Assert.Equal(Markup, (string?)book["About"]!["rows"]![0]![1]);
    }

    [Fact]
    public async Task ChromiumShowsTheNumbersAndChartsAndRunsNothing()
    {
        string page = Outside.Browser(await Make.Bytes("html", Marked), "table.html");
        Assert.Contains("<tr><th scope=\"row\">2</th><td>236.125</td><td>246.125</td></tr>", page, StringComparison.Ordinal);
        Assert.Contains("<h1>=&lt;script&gt;document.write(", page, StringComparison.Ordinal);
        Assert.Equal(2, Regex.Count(page, "<figure><svg"));
        Assert.DoesNotMatch("<script|RAN1|<link|src=|href=", page);
    }

    [Fact]
    public async Task PdflatexCompilesMarkupAsText() =>
        Assert.Contains(
            "Output written on table.pdf", Outside.Latex(await Make.Bytes("latex", Marked)), StringComparison.Ordinal);

    [Fact]
    public async Task PdflatexFitsLongAndWideTablesOnThePage() => Assert.DoesNotContain(
        "Overfull",
        Outside.Latex(
            await Make.Bytes(
                "latex", [.. Make.Published("naca-1"), .. Make.Published("dalal-3"),
                    Make.Request(Make.Sweep("column", "k=0,9 beta=1..30:1"))])),
        StringComparison.Ordinal);

    [Fact]
    public async Task MarkdownKeepsItsColumnsAndHoldsNoMarkup()
    {
        string[] lines = (await Make.Text("markdown", Marked)).Split('\n');
        Assert.Contains("| 2 | 236.125 | 246.125 |", lines);
        Assert.All(lines.Where(line => line.StartsWith('|')), line => Assert.Equal(4, Regex.Count(line, @"(?<!\\)\|")));
        Assert.All(lines.Where(line => !line.StartsWith("<details>", StringComparison.Ordinal)),
            line => Assert.DoesNotMatch(@"<|\*a\*", line));
    }

    [Fact]
    public async Task TerminalTextCannotDriveTheTerminal() =>
        Assert.DoesNotContain('\e', await Make.Text("text", Marked with { Title = "\e[2J", Labels = [new("a", "\e[0m")] }));

    [Theory]
    [InlineData("curves")]
    [InlineData("contour")]
    public async Task SvgIsWellFormedWithMarkupAsText(string chart)
    {
        var svg = XElement.Parse(await Make.Text("svg", Marked.With("chart", chart)));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
        Assert.Contains(svg.Descendants(),
            element => element.Name.LocalName == "text" && element.Value.StartsWith("=<script>", StringComparison.Ordinal));
    }

    [Fact]
    public async Task ParquetHoldsARefinedPublishedTableUnrounded()
    {
        JsonNode file = Outside.Parquet(await Make.Bytes("parquet", Make.Published("dalal-2", "refine=2")));
        Assert.Equal(17 * 41, (int)file["count"]!);
        JsonNode row = file["rows"]!.AsArray().Single(row => (double)row!["beta"]! == 1.75 && (double)row["alpha"]! == 0)!;
        Near.Equal(1 / 1.75, (double)row["p_ratio"]!, 1e-12);
    }

    [Theory]
    [InlineData("xlsx", "a=0..1@1048575", "1,048,576 rows")]
    [InlineData("xlsx", "a=0,1 b=0..1@8192", "16,384 columns")]
    [InlineData("xlsx", "a=0,1 b=0,1 c=0..1@1001", "1,000 sheets")]
    [InlineData("latex", "a=0..1@1000 b=0..1@1000", "Write .csv or .parquet")]
    [InlineData("csv", "a=0..1@100000 b=0..1@100000", "Write .parquet")]
    [InlineData("svg", "a=0,1 b=0,1 c=0..1@13", "at most 24 charts")]
    [InlineData("svg", "a=1", "nothing to draw")]
    public void PastAFormatsLimitTheTableIsRefusedBeforeAnyWork(string format, string axes, string advice)
    {
        var plan = new TablePlan(Make.Request(Make.Sweep(LayoutTests.Places, axes)));
        Assert.Contains(
            advice, Assert.Throws<InputException>(() => TableFormat.Choose(format, null, terminal: false).Check(plan)).Message,
            StringComparison.Ordinal);
        TableFormat.Choose("parquet", null, terminal: false).Check(plan);
    }
}
