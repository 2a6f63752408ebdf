using System.Text.Json.Nodes;

namespace ClusterSolver.Tests.Cli;

[Trait("Speed", "Slow")]
public sealed class SolveCommandTests
{
    [Fact]
    public void OutputsAreThoseOfASweep()
    {
        string[] arguments = ["examples/crane-column.yaml", "step=6500 mm", "--outputs", "reserve", "--add", "half=reserve/2"];
        JsonNode json = JsonNode.Parse(Tool.Run(["solve", .. arguments, "--format", "json", "--modes", "1"]).Succeeded())!;
        Dictionary<string, string> row = Csv.Parse(Tool.Run(["sweep", .. arguments]).Succeeded()).Single();
        Assert.Equal(
            [("reserve", Csv.Number(row["reserve"])), ("half", Csv.Number(row["half"]))],
            json["outputs"]!.AsObject().Select(pair => (pair.Key, (double)pair.Value!)));
        Assert.Equal((6.5, "kN"), ((double)json["parameters"]!["step"]!, (string)json["units"]!["force"]!));
        Assert.Equal(Csv.Number(row["reserve"]), (double)json["modes"]!.AsArray().Single()!["load_factor"]!);
    }

    [Fact]
    public void TheReportIsOneFileThatRecordsItsRequest()
    {
        using var scratch = new Scratch();
        Assert.Equal("", Tool.RunIn(scratch.Root, "solve", "frame", "R=2", "-o", "report.html").Succeeded());
        string page = File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Root)));
        Assert.All(["Sway mode 2", "Symmetric mode", "<dd>R=2</dd>"], words =>
            Assert.Contains(words, page, StringComparison.Ordinal));
        Assert.DoesNotMatch("src=|href=|<script|url\\(", page);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3, "--strict")]
    public void AStatusThatIsNotOkIsExplained(int exit, params string[] options)
    {
        Finished run = Tool.Run(["solve", "examples/naca-beam-column.yaml", "P=12000", .. options]);
        Assert.Equal(exit, run.Exit);
        Assert.Contains("unstable", run.Error, StringComparison.Ordinal);
        Assert.Contains("Mode 1: load factor 0.905", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("column beta=1,2", "use 'clustersolver sweep'")]
    [InlineData("column beta=-1", "out of range")]
    [InlineData("column --format csv", "text, json, html")]
    [InlineData("column -o rows.xlsx", ".json")]
    [InlineData("column --modes 51", "0 to 50")]
    public void BadInputNamesItsFix(string arguments, string advice)
    {
        Finished run = Tool.Run(["solve", .. arguments.Split(' ')]);
        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(advice, run.Error, StringComparison.Ordinal);
    }
}
