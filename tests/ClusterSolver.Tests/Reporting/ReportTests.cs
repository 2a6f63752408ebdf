using System.Text.Json.Nodes;
using System.Xml.Linq;
using ClusterSolver.Documents;
using ClusterSolver.Documents.Renderers;
using ClusterSolver.Documents.Text;
using ClusterSolver.Models;
using ClusterSolver.Models.Structures.Members.Analysis;
using ClusterSolver.Models.Structures.Members.Drawing;
using ClusterSolver.Reporting.Cases;
using ClusterSolver.Tests.Mechanics.Responses;
using ClusterSolver.Tests.Models.Solutions;

namespace ClusterSolver.Tests.Reporting;

public sealed class ReportTests
{
    private const string Strut = """
        parameters: {P: 1, L: 1, k: inf}
        member:
          segments: [{length: L, EI: 1}]
          supports: [{at: 0, type: pinned}, {at: L, lateral: k}]
          axial: [{at: L, force: P}]
          loads: [{at: L / 2, force: 1}]
        """;

    [Fact]
    public void EveryModelOfTheCatalogueHasEveryReport()
    {
        foreach (string name in Catalogue.Names)
        {
            Solution solution = Cases.Solve(name, name == "newmark-braced" ? "k=10" : "");
            Assert.Equal(solution.Model.Outputs.Select(output => output.Name),
                Json(solution)["outputs"]!.AsObject().Select(pair => pair.Key));
            Assert.Contains("Status: ok", Text(solution), StringComparison.Ordinal);
            Assert.Equal(
                solution.Model.Structure is MemberStructure ? 4 : name == "frame" ? 3 : 0,
                Html(solution).Split("<figure>").Length - 1);
        }
    }

    [Fact]
    public void DrawingsAreWellFormedAndNeedNoStyleOrId()
    {
        foreach (int seed in Enumerable.Range(0, 40))
        {
            Solution solution =
                TestMember.Solve(new RandomMembers(seed, harsh: seed % 2 == 1).Next().File("load_factor"), modes: 1);
            double width = seed % 3 == 0 ? 360 : 780;
            Card[] cards = CardRenderer.Render(CaseReport.Of(solution), width);
            Assert.NotEmpty(cards);
            foreach (string svg in cards.SelectMany(card => card.Drawings))
            {
                Assert.DoesNotContain(XElement.Parse(svg).DescendantsAndSelf().Attributes(), a =>
                    a.Name == "style" || a.Name == "id");
                Assert.DoesNotMatch("NaN|Infinity|none<", svg);
            }
        }
    }

    [Fact]
    public void TheDrawingLabelsEveryLoadAndSpring()
    {
        string svg = MemberDrawing.Svg(Cases.Solve("naca-beam-column").Member!.Member!);
        HashSet<string> labels =
            [.. XElement.Parse(svg).Descendants().Where(e => e.Name.LocalName == "text").Select(e => e.Value)];
        HashSet<string> expected = ["100", "500", "8156", "0 to 10 per length", "k = 686.7", "2: EI = 5.8e6", "82", "210"];
        Assert.Superset(expected, labels);
    }

    [Theory]
    [InlineData("P=1", "ok", 3, true)]
    [InlineData("P=-1", "no-buckling", 0, true)]
    [InlineData("P=10", "unstable", 3, false)]
    [InlineData("k=0", "mechanism", 0, false)]
    [InlineData("L=-1", "invalid", 0, false)]
    [InlineData("P=-1e14", "not-converged", 0, false)]
    public void EveryStatusIsReportedWithWhatStillHolds(string values, string status, int modes, bool responds)
    {
        Solution solution = Cases.Solve(Strut, values);
        JsonNode json = Json(solution);
        Assert.Equal(
            (status, modes, responds), ((string)json["status"]!, json["modes"]!.AsArray().Count, json["response"] is not null));
        Assert.Equal(responds, json["outputs"]!["max_moment"] is not null);
        Assert.Equal((responds, modes > 0), (json["response_missing"] is null, json["modes_missing"] is null));
        Assert.All([Text(solution), Html(solution)], report =>
        {
            Assert.Contains($"Status: {status}", report, StringComparison.Ordinal);
            Assert.Equal(responds, report.Contains("Reactions", StringComparison.Ordinal));
            Assert.DoesNotContain("NaN", report, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void DiagramsShowBothSidesOfAJumpAndNoOthers()
    {
        JsonNode json = Json(Cases.Solve(Strut, "P=4")), diagrams = json["response"]!["diagrams"]!;
        Assert.Equal("inf", (string)json["parameters"]!["k"]!);
        double[] x = Column("x"), moment = Column("moment"), shear = Column("shear");
        Assert.Equal([0.5], x.CountBy(at => at).Where(place => place.Value > 1).Select(place => place.Key));
        for (int i = 0; i < x.Length; i++)
        {
            Near.Equal(Math.Sin(2 * Math.Min(x[i], 1 - x[i])) / (4 * Math.Cos(1)), moment[i], 0, 1e-13);
            Near.Equal(i <= Array.IndexOf(x, 0.5) ? 0.5 : -0.5, shear[i], 1e-13);
        }

        double[] Column(string name) => [.. diagrams[name]!.AsArray().Select(value => (double)value!)];
    }

    [Fact]
    public void TheFooterLeavesOutAnEmptyRequest() =>
        Assert.Contains("<dt>Model</dt><dd>column</dd><dt>Engine</dt>", Html(Cases.Solve("column")), StringComparison.Ordinal);

    [Fact]
    public void AStructuresOwnSectionReachesEveryFormat()
    {
        DocumentTable forces = DocumentTable.Of<double>("<Bars>", [1.0 / 3], [new("N", "kN", "force", force => force)]);
        Document report = CaseReport.Of(
            Cases.Solve("column"),
            [new PartGroup("Truss", [new Figures(_ => ["<svg/>"]), forces with { Key = "bars", CardTitle = "<Bars>" }])]);
        Assert.EndsWith("<Bars>\n  N [kN]\n  0.333333\n", TextRenderer.Render(report), StringComparison.Ordinal);
        Assert.Contains("<h3>&lt;Bars&gt;</h3>", HtmlRenderer.Render(report), StringComparison.Ordinal);
        Assert.Equal(1.0 / 3, (double)JsonNode.Parse(JsonRenderer.Render(report))!["bars"]![0]!["force"]!);
        Assert.Equal(["N [kN]"], Assert.Single(CardRenderer.Render(report, 600)).Table!.Headings);
    }

    [Fact]
    public void AUsersTextStaysText()
    {
        Solution solution = Cases.Solve("""
            title: "<script>\e[2J"
            source: <script>
            assumptions: [<script>]
            warnings: ["<script>\e"]
            parameters: {a: {default: 1, about: "<script>\e"}}
            outputs: {b: {value: a, about: <script>}}
            """);
        Assert.DoesNotContain("<script", Html(solution), StringComparison.Ordinal);
        Assert.DoesNotContain('\e', Text(solution));
    }

    [Theory]
    [InlineData(15792.8, 4, "15790")]
    [InlineData(5.8e6, 6, "5.8e6")]
    [InlineData(-0.000123456, 4, "-0.0001235")]
    [InlineData(1.5e-7, 6, "1.5e-7")]
    [InlineData(-0.0, 6, "0")]
    [InlineData(double.NaN, 6, "none")]
    public void NumbersAreRoundedForReading(double value, int digits, string text) =>
        Assert.Equal(text, NumberText.Text(value, digits));

    private static JsonNode Json(Solution solution) => JsonNode.Parse(JsonRenderer.Render(CaseReport.Of(solution)))!;

    private static string Text(Solution solution) => TextRenderer.Render(CaseReport.Of(solution));

    private static string Html(Solution solution) =>
        HtmlRenderer.Render(CaseReport.Of(solution) with { Origin = new(solution.Model.Name, "", "1", solution.Model.Text) });
}
