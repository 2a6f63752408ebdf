using System.Text.Json;
using System.Text.RegularExpressions;

namespace ClusterSolver.Tests.Cli;

/// <summary>The hand methods through the command line.</summary>
[Trait("Speed", "Slow")]
public class WorksheetCommandTests
{
    private static readonly string Example = Checkout.PathOf("tests/Reference/members/naca-example.yaml");

    [Fact]
    public void SweepIsAConvergenceStudy()
    {
        List<Dictionary<string, string>> rows = Csv.Parse(
            Run("sweep", "tapered", "beta=3", "method.panels=8,16,32", "--method", "newmark", "--outputs", "p_cr"));
        Assert.Equal(
            ["beta", "method.panels", "p_cr", "cycles", "converged", "higher_mode", "p_cr_exact", "status"], rows[0].Keys);
        double[] errors = [.. rows.Select(row => Csv.Number(row["p_cr"]) - Csv.Number(row["p_cr_exact"]))];
        Near.Equal(16, errors[0] / errors[1], 0.05);
        Near.Equal(16, errors[1] / errors[2], 0.05);
    }

    [Fact]
    public void SweepTellsUnfinishedFromUnstable()
    {
        List<Dictionary<string, string>> rows = Csv.Parse(
            Run("sweep", Example, "P=8156.25,11000", "method.max_cycles=10,100", "--method", "relaxation"));
        Assert.Equal(["ok 0", "ok 1", "unstable 0", "unstable 0"], rows.Select(row => $"{row["status"]} {row["converged"]}"));
        Near.Equal(0.797298, Csv.Number(rows[0]["delta_C"]), 2e-4);
        Assert.Equal("", rows[3]["delta_C"]);
    }

    [Fact]
    public void EachPointOfABatchIsWorkedAsItWouldBeAlone()
    {
        string[] swept = Run("sweep", "tapered", "beta=1..3@201", "--method", "newmark").Split('\n');
        Assert.Equal(swept[101], Run("sweep", "tapered", "beta=2", "--method", "newmark").Split('\n')[1]);
    }

    [Fact]
    public void RefusedPointDoesNotStopASweep()
    {
        using var scratch = new Scratch();
        string model = scratch.Write("bowed.yaml", """
            parameters: {bow: 0}
            member:
              segments: [{length: 1, EI: 1}]
              supports: [{at: 0, type: pinned}, {at: 1, type: pinned}]
              loads: [{at: 0.5, force: 48}]
              bow: bow
            """);
        List<Dictionary<string, string>> rows = Csv.Parse(Run("sweep", model, "bow=0.01,0", "--method", "relaxation"));
        Assert.Equal(("invalid", "", "ok"), (rows[0]["status"], rows[0]["max_deflection"], rows[1]["status"]));
        Near.Equal(1, Csv.Number(rows[1]["max_deflection"]), 1e-8);
    }

    [Fact]
    public void TextShowsEachRowWithItsFactor()
    {
        string text = Run("solve", "column", "--method", "newmark", "--shape", "0,1,1.5,1,0", "--max-cycles", "1");
        Assert.Matches(@"\ndeflection a +0 +20 +28\.5 +20 +0  × h\^2/\(12 EI\)\n", text);
        Assert.Matches(@"\np_cr +9\.85455\d* +9\.8696044 +-0\.153%\n", text);
        Assert.Contains("Warning: The load factor did not converge in 1 cycle:", text, StringComparison.Ordinal);
    }

    [Fact]
    public void JsonHoldsTheResultsAndEveryStep()
    {
        using var json =
            JsonDocument.Parse(Run("solve", Example, "--method", "relaxation", "--order", "B,C", "--format", "json"));
        JsonElement root = json.RootElement;
        Near.Equal(0.800018, root.GetProperty("outputs").GetProperty("delta_C").GetDouble(), 1e-6);
        Near.Equal(0.800018, root.GetProperty("exact").GetProperty("delta_C").GetDouble(), 1e-6);
        Assert.True(root.GetProperty("converged").GetBoolean());
        JsonElement first = root.GetProperty("steps").EnumerateArray()
            .SelectMany(step => step.GetProperty("rows").EnumerateArray())
            .First(row => row.GetProperty("name").GetString() == "1: balance B").GetProperty("values");
        Assert.Equal(JsonValueKind.Null, first[0].ValueKind);
        Near.Equal(6989.8 - 5000, first[1].GetDouble(), 5e-4);
    }

    [Fact]
    public void PageKeepsTheUsersTextAsText()
    {
        using var scratch = new Scratch();
        string model = scratch.Write("beam.yaml", $"title: <script>alert(1)</script>\n{File.ReadAllText(Example)}");
        Run("solve", model, "--method", "newmark", "--panels", "21", "-o", scratch.PathOf("sheet.html"));
        string page = File.ReadAllText(scratch.PathOf("sheet.html"));
        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
        Assert.All(["&lt;script&gt;", "<svg", "Influence lines", "--panels 21"], part =>
            Assert.Contains(part, page, StringComparison.Ordinal));
    }

    [Fact]
    public void ChingsModelPrintsItsWorksheet() => Assert.Contains(
        "UNSAFE: the shape converged to a higher mode",
        Run("solve", "newmark-braced", "k=1010", "shape=4"),
        StringComparison.Ordinal);

    [Fact]
    public void WorksheetsInTheManualAreWhatTheToolPrints()
    {
        using var scratch = new Scratch();
        string page = File.ReadAllText(Checkout.PathOf("docs/hand-methods.md"));
        foreach (Match file in Regex.Matches(page, @"```yaml\n# (\S+)\n(.*?)```", RegexOptions.Singleline))
        {
            scratch.Write(file.Groups[1].Value, file.Groups[2].Value);
        }

        MatchCollection shown = Regex.Matches(page, @"```sh\nclustersolver (.*)\n```\n\n```text\n([^`]*)```");
        Assert.Equal(3, shown.Count);
        foreach (Match example in shown)
        {
            string[] printed = Tool.RunIn(scratch.Root, example.Groups[1].Value.Split(' ')).Succeeded().Split('\n');
            Assert.All(example.Groups[2].Value.Split('\n').Except(["..."]), line => Assert.Contains(line, printed));
        }
    }

    [Theory]
    [InlineData("solve column --panels 8", "--panels needs --method newmark")]
    [InlineData("solve column --method newmark --order A", "--order needs --method relaxation")]
    [InlineData("solve column --method newmark --panels 2.5", "must be whole")]
    [InlineData("solve column method.panels=4 --method newmark --panels 8", "the same setting")]
    [InlineData("solve column --method newmark --shape 0,0,0", "not all zero")]
    [InlineData("solve column --method newmark --shape 0,a,0", "'a' is not a number")]
    [InlineData("sweep tapered beta=1,2 --method relaxation", "EI varies")]
    [InlineData("sweep column --method newmark --outputs cycles", "nothing to work out")]
    public void BadInputIsRefusedWithTheReason(string command, string reason)
    {
        Finished run = Tool.Run(command.Split(' '));
        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(reason, run.Error, StringComparison.Ordinal);
    }

    private static string Run(params string[] arguments) => Tool.Run(arguments).Succeeded();
}
