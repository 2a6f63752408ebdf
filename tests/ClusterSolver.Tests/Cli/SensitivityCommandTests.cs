using System.Text.RegularExpressions;
using ClusterSolver.Tests.Sweeps;

namespace ClusterSolver.Tests.Cli;

[Trait("Speed", "Slow")]
public class SensitivityCommandTests
{
    private const string Column = "sensitivity column beta=lognormal:2,0.5 alpha=0.2..0.8 k=normal:50,30,0..inf --samples 1000";

    [Theory]
    [InlineData(Column, "output,parameter,first,first_ci,total,total_ci")]
    [InlineData($"{Column} --method morris", "output,parameter,mu,mu_star,sigma")]
    [InlineData(
        $"{Column} --method monte-carlo --probability p_cr<20", "output,mean,sd,p01,p05,p50,p95,p99,probability,probability_ci")]
    [InlineData("sensitivity column beta=2 k=9,50 --method local", "k,output,parameter,derivative,elasticity,below,above")]
    public void EachMethodHasItsColumnsAndTheSameBitsOnAnyProcessor(string command, string columns)
    {
        string wide = Run($"{command} --threads 3").Succeeded();
        Dictionary<string, string> narrow =
            new() { ["CLUSTERSOLVER_VECTOR_BITS"] = "128", ["DOTNET_MaxVectorTBitWidth"] = "128" };
        Assert.Equal(columns, wide.Split('\n')[0].TrimEnd());
        Assert.Equal(wide, Tool.RunWith(narrow, $"{command} --threads 1".Split(' ')).Succeeded());
    }

    [Fact]
    public void PrecisionEndsWithAnOrdinaryStudyThatMeetsIt()
    {
        Finished refined = Run($"{Column} --precision 0.004");
        Assert.All(Csv.Parse(refined.Succeeded()), row =>
            Assert.InRange(Math.Max(row.Number("first_ci"), row.Number("total_ci")), 0, 0.004));
        string samples = Regex.Matches(refined.Error, "With ([0-9,]+) samples")[^1].Groups[1].Value.Replace(",", "");
        Assert.Equal(refined.Output, Run(Column.Replace("1000", samples)).Succeeded());
    }

    [Fact]
    public void APrecisionOutOfReachIsAFailure()
    {
        Finished run = Run($"{Column} --precision 1e-14");
        Assert.Equal((1, 9), (run.Exit, Csv.Parse(run.Output).Count));
        Assert.Contains("would take more than", run.Error);
    }

    [Fact]
    public void AStudyThatStopsWritesNothing()
    {
        Finished run = Run($"{Column} --add root=sqrt(alpha-0.3)");
        Assert.Equal((1, ""), (run.Exit, run.Output));
        Assert.Matches(@"\d+ of its 5040 points failed.*alpha=0\.2\d", run.Error);
    }

    [Fact]
    public void NotesGiveBoundsAndNameConstantOutputs()
    {
        Finished run = Run($"{Column} --method monte-carlo --outputs p_cr --add two=2");
        Assert.Matches(@"quantiles of p_cr: p01 ± \d", run.Error);
        Assert.Contains("two is constant", run.Error);
        Assert.Equal(["two", "2", "0", "2", "2", "2", "2", "2"], Csv.Parse(run.Succeeded())[1].Values);
    }

    [Fact]
    public void TextRanksTheParameters()
    {
        string text = Run($"{Column} --add y=alpha+k/50+3*beta --outputs y --format text").Succeeded();
        Assert.Equal(
            ["parameter", "beta", "k", "alpha"], text.Trim().Split('\n').Skip(1).Select(line => line.Trim().Split(' ')[0]));
    }

    [Fact]
    public void AStudyFileWritesReportsThatABrowserDraws()
    {
        string chromium = Needs.Program("chromium");
        using var folder = new Scratch();
        folder.Write("m.yaml", """
            title: <b id="injected">
            parameters: {a: 1, b: 2, c: 3}
            outputs: {y: {value: a * b + c, about: <script>document.title = 1</script>}}
            """);
        folder.Write("study.yaml", """
            studies:
              - {sensitivity: m.yaml, axes: {a: 0..1, b: "normal:1,0.1"}, second-order: true, output: 0.html}
              - {sensitivity: m.yaml, axes: {a: 0..1, b: 0..1}, method: morris, samples: 64, output: 1.html}
              - {sensitivity: m.yaml, method: local, wrt: [a, c], output: 2.html}
              - {sensitivity: m.yaml, axes: {a: 0..1}, method: monte-carlo, probability: y<4, output: 3.html}
              - {sensitivity: m.yaml, axes: {a: 0..1, c: 0..1, b: "0..3:1"}, output: 4.html}
            """);
        Tool.RunIn(folder.Root, "run", "study.yaml", "-o", ".").Succeeded();
        string all = folder.Write(
            "all.html", string.Concat(Enumerable.Range(0, 5).Select(page => File.ReadAllText(folder.PathOf($"{page}.html")))));
        string page = Child.Run(chromium,
            ["--headless", "--no-sandbox", $"--user-data-dir={folder.PathOf("profile")}", "--dump-dom", all]).Succeeded();
        Assert.Equal(5, Regex.Count(page, "<figure><svg"));
        Assert.All(["95% interval", "sigma = mu_star", "parameter 1% more", "p05 and p95", "total index"], label =>
            Assert.Contains($">{label}</text>", page));
        Assert.DoesNotMatch("<b id=|<script|NaN", page);
    }

    private static Finished Run(string command) => Tool.Run(command.Split(' '));
}
